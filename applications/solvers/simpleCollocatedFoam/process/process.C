// SPDX-License-Identifier: GPL-3.0-or-later

#include "process.H"

#include "Pstream.H"
#include "PstreamReduceOps.H"
#include "fileName.H"
#include "fileOperation.H"
#include "memory.H"
#include "openFoamVersions.H"
#include "sigFpe.H"

#include <csignal>
#include <fcntl.h>
#include <iostream>
#include <unistd.h>

namespace Foam
{
namespace collocated
{

namespace
{

volatile std::sig_atomic_t received = 0;

bool underMpi = false;

// The log's reader may be gone now, as tee is after Ctrl-C, or deaf, as mpirun is while it waits
void noteSignal(const int number)
{
    received = number;
    std::signal(SIGPIPE, SIG_IGN);
    if (underMpi)
    {
        fcntl(STDOUT_FILENO, F_SETFL, fcntl(STDOUT_FILENO, F_GETFL) | O_NONBLOCK);
    }
}

//- Passes the log on. After a stop signal it hides failures, which would keep the fields from being
//  written.
class ForgivingLog : public std::streambuf
{
    std::streambuf* const target_ = std::cout.rdbuf();

    std::streamsize xsputn(const char* text, const std::streamsize size) override
    {
        const std::streamsize written = target_->sputn(text, size);
        return received ? size : written;
    }

    int overflow(const int character) override
    {
        const char text = char(character);
        return character == EOF || xsputn(&text, 1) == 1 ? 0 : EOF;
    }

    int sync() override { return target_->pubsync() == 0 || received ? 0 : -1; }
};
} // namespace

void prepareProcess()
{
    fileName::allowSpaceInFileName = 1;
    prepareMemory();
}

void allowFloatingPointErrors()
{
    sigFpe::unset(false);
}

void catchStopSignals()
{
    underMpi = UPstream::parRun();
    // Never deleted, since std::cout uses it to the very end
    static auto* const log = new ForgivingLog;
    std::cout.rdbuf(log);

    struct sigaction action = {};
    action.sa_handler = noteSignal;
    action.sa_flags = SA_RESTART;
    sigaction(SIGTERM, &action, nullptr);
    action.sa_flags = int(SA_RESTART | SA_RESETHAND);
    sigaction(SIGINT, &action, nullptr);

    // A write beyond a file size limit then fails like one to a full disk
    action.sa_handler = SIG_IGN;
    action.sa_flags = 0;
    sigaction(SIGXFSZ, &action, nullptr);
}

int stopSignal()
{
    return received;
}

void endProcess(const int status)
{
    // No rank may take the others down before they have said and written everything
    Info << flush;
    fileHandler().flush();
    returnReduce(true, andOp<bool>());
    releaseFileHandler();
    UPstream::exit(status);
}

} // namespace collocated
} // namespace Foam
