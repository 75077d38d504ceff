// SPDX-License-Identifier: GPL-3.0-or-later

// Preloaded into the solver, this counts its calls through MPI's profiling interface. Each rank
// prints its counts at the end.

#include <cstdio>
#include <mpi.h>

namespace
{
long messages = 0;
long blockingSends = 0;
long collectives = 0;
} // namespace

int MPI_Isend(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm ranks,
              MPI_Request* request)
{
    ++messages;
    return PMPI_Isend(data, count, type, to, tag, ranks, request);
}

// OpenFOAM reduces all but plain numbers along a tree of these
int MPI_Send(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm ranks)
{
    ++blockingSends;
    return PMPI_Send(data, count, type, to, tag, ranks);
}

int MPI_Allreduce(const void* own, void* all, int count, MPI_Datatype type, MPI_Op operation,
                  MPI_Comm ranks)
{
    ++collectives;
    return PMPI_Allreduce(own, all, count, type, operation, ranks);
}

int MPI_Finalize()
{
    std::printf("Counted %ld %ld %ld\n", messages, blockingSends, collectives);
    return PMPI_Finalize();
}
