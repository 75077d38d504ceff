// SPDX-License-Identifier: GPL-3.0-or-later

// Steady laminar flow by pressure-correction SIMPLE on a collocated mesh, as a textbook gives it.
//     div(U U) - div(nu grad U) = -grad p,    div U = 0

#include "fvCFD.H"
#include "rhieChowFlux.H"
#include "simpleControl.H"

int main(int argc, char* argv[])
{
    argList::addNote("Steady laminar flow by pressure-correction SIMPLE, step by step.");
    const argList args(argc, argv);
    Time time(Time::controlDictName, args);
    fvMesh mesh(IOobject(polyMesh::defaultRegion, time.timeName(), time, IOobject::MUST_READ));
    simpleControl simple(mesh);

    const auto file = [&](const word& name, const IOobject::readOption reading)
    { return IOobject(name, time.timeName(), mesh, reading, IOobject::AUTO_WRITE); };
    volVectorField U(file("U", IOobject::MUST_READ), mesh);
    volScalarField p(file("p", IOobject::MUST_READ), mesh);
    surfaceScalarField phi(file("phi", IOobject::READ_IF_PRESENT), fvc::flux(U));

    // The hybrid scheme finds nu in this dictionary too
    const IOdictionary properties(
        IOobject("transportProperties", time.constant(), mesh, IOobject::MUST_READ));
    const dimensionedScalar nu("nu", dimViscosity, properties);

    // p' is zero where p is given, and has no slope where the flux is given
    wordList patchTypes;
    for (const fvPatchScalarField& patch : p.boundaryField())
    {
        patchTypes.append(patch.fixesValue() ? "fixedValue" : "zeroGradient");
    }
    const dimensionedScalar zero(p.dimensions(), Zero);
    volScalarField pPrime(IOobject("pPrime", time.timeName(), mesh), mesh, zero, patchTypes);
    mesh.setFluxRequired(pPrime.name());

    // If no patch gives p, one cell sets its level
    label referenceCell = 0;
    scalar referenceValue = 0;
    setRefCell(p, simple.dict(), referenceCell, referenceValue);

    while (simple.loop())
    {
        Info << "Time = " << time.timeName() << nl << endl;

        // 1. Momentum, with the old flux and pressure:  a_P U*_P = sum a_nb U*_nb - V grad p
        fvVectorMatrix momentum(fvm::div(phi, U) - fvm::laplacian(nu, U));
        const volScalarField d(1 / momentum.A());
        momentum.relax();
        solve(momentum == -fvc::grad(p));

        // 2. Its flux:  phi* = U*_f . S - d_f (|S| snGrad p - (grad p)_f . S)
        //    d = V/a_P was taken before relaxation, so the answer does not depend on that
        phi = collocated::rhieChowFlux(U, p, d);
        adjustPhi(phi, U, p);

        // 3. What p' does to U:  U' = -d' grad p'
        //    SIMPLE drops the neighbours' U':            d' = V/a_P, after relaxation
        //    SIMPLEC takes them to equal the cell's own:  d' = V/(a_P - sum a_nb)
        const volScalarField dPrime(
            "dPrime", 1 / (simple.consistent() ? momentum.A() - momentum.H1() : momentum.A()));

        // 4. Continuity of the corrected flux:  sum d'_f |S| snGrad p' = sum phi*
        pPrime == zero;
        while (simple.correctNonOrthogonal())
        {
            fvScalarMatrix continuity(fvm::laplacian(dPrime, pPrime) == fvc::div(phi));
            continuity.setReference(referenceCell, 0);
            continuity.solve(mesh.solverDict(p.name()));

            // 5. The corrections:  phi = phi* - d'_f |S| snGrad p'
            if (simple.finalNonOrthogonalIter())
            {
                phi -= continuity.flux();
            }
        }

        //    U = U* - d' grad p'
        U -= dPrime * fvc::grad(pPrime);
        U.correctBoundaryConditions();

        //    p += alpha_p p'
        p += (mesh.relaxField(p.name()) ? mesh.fieldRelaxationFactor(p.name()) : 1) * pPrime;
        if (p.needReference())
        {
            p += dimensionedScalar("shift", p.dimensions(),
                                   referenceValue - getRefCellValue(p, referenceCell));
        }
        p.correctBoundaryConditions();

        time.write();
        time.printExecutionTime(Info);
    }
    Info << "End" << nl << endl;
    return 0;
}
