// SPDX-License-Identifier: GPL-3.0-or-later

#include "SmallCase.H"
#include "boundaryProbes.H"
#include "changingInputs.H"
#include "fvOptions.H"

#include <csignal>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace test
{
template<class FieldType>
void describeFields(const fvMesh& mesh, Ostream& text)
{
    for (const word& name : mesh.sortedNames<FieldType>())
    {
        text << name << mesh.lookupObject<FieldType>(name);
    }
}

void describeFiles(const fileName& folder, Ostream& text)
{
    for (const fileName& file : readDir(folder, fileName::FILE))
    {
        text << file << label(fileSize(folder / file)) << highResLastModified(folder / file);
    }
    for (const fileName& inner : readDir(folder, fileName::DIRECTORY))
    {
        describeFiles(folder / inner, text << inner);
    }
}

//- All that a probe must leave as it was
std::string stateOf(const Flow& flow)
{
    OStringStream text;
    text.precision(17);
    const Time& time = flow.mesh.time();
    text << time.value() << time.timeName() << time.timeIndex() << time.writeTime()
         << messageStream::level << flow.mesh.Sf();
    describeFields<volScalarField>(flow.mesh, text);
    describeFields<volVectorField>(flow.mesh, text);
    describeFields<surfaceScalarField>(flow.mesh, text);
    forAll(flow.mesh.boundary(), patchi)
    {
        text << flow.U.boundaryField()[patchi].updated()
             << flow.p.boundaryField()[patchi].updated();
    }
    describeFiles(time.path(), text);
    return text.str();
}

//- A rough flow, in a step that is to be written
Flow& loadAtWriteTime(SmallCase& small)
{
    Flow& flow = small.load();
    Time& time = const_cast<Time&>(flow.mesh.time());
    time.setEndTime(100);
    ++time;
    REQUIRE(time.writeTime());
    roughen(flow.U);
    flow.setFlux(small.impliedFlux());
    flow.p.correctBoundaryConditions();
    return flow;
}

//- Tries it in a child process. Newer releases abort on some errors, where older ones throw.
template<class Work>
bool aborts(Work work)
{
    const pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0)
    {
        std::signal(SIGABRT, SIG_DFL);
        const int nowhere = open("/dev/null", O_WRONLY);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        succeeds(work);
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return status != 0;
}

//- The entries that stock boundary conditions commonly ask for. `one` is a value of their field.
dictionary commonEntries(const std::string& one)
{
    std::string text = "volumetricFlowRate table ((0 1) (50 2)); rpm 1; omega 1; origin (0 0 0); "
                       "axis (0 0 1); axialVelocity 1; radialVelocity 1; intensity 0.1; "
                       "mixingLength 1; gamma 1; psi none; valueFraction uniform 0.5; "
                       "p0 uniform 1; inletDirection uniform (-1 0 0); tau (1 0 0); rho none; "
                       "inletPatch left; outletPatch left; lowerBound 0; upperBound 1;";
    const std::string uniform = " uniform " + one + ';';
    const std::string table = " table ((0 " + one + ") (50 " + one + "));";
    for (const char* key : {"value", "refValue", "refGradient", "gradient", "inletValue",
                            "outletValue", "freestreamValue", "referenceField"})
    {
        text.append(key).append(uniform);
    }
    for (const char* key : {"uniformValue", "uniformGradient", "uniformInletValue", "meanValue"})
    {
        text.append(key).append(table);
    }
    return dictionary(IStringStream(text + "fluctuationScale " + one + ';')());
}

//- Gives how many types could be built
template<class Type>
label probeEachBoundaryCondition(Flow& flow, GeometricField<Type, fvPatchField, volMesh>& field,
                                 const std::string& one)
{
    const fvPatch& patch = flow.mesh.boundary()["right"];
    const label patchi = patch.index();
    const tmp<fvPatchField<Type>> original = field.boundaryField()[patchi].clone(field);
    label built = 0;
    for (const word& type : fvPatchField<Type>::dictionaryConstructorTablePtr_->sortedToc())
    {
        dictionary entries = commonEntries(one);
        entries.set("type", type);
        tmp<fvPatchField<Type>> made;
        const bool ofModel = field.name() == "p" && type.find("WallFunction") != type.npos;
        const auto make = [&]() { made = fvPatchField<Type>::New(patch, field, entries); };
        const auto use = [&]()
        {
            make();
            field.boundaryFieldRef().set(patchi, made.ptr());
            field.boundaryFieldRef()[patchi].updateCoeffs();
        };
        if (polyPatch::constraintTypes().found(type) || ofModel)
        {
            continue;
        }
        INFO(field.name() << ", " << type);
        if (aborts(use))
        {
            WARN("Not probed, since OpenFOAM aborts on it: " << type << " for " << field.name());
            CHECK(OPENFOAM > 1912);
            continue;
        }
        if (!succeeds(make))
        {
            continue;
        }
        ++built;
        field.boundaryFieldRef().set(patchi, made.ptr());
        const std::string before = stateOf(flow);

        const fvPatchVectorField& U = flow.U.boundaryField()[patchi];
        const fvPatchScalarField& p = flow.p.boundaryField()[patchi];
        findFreeFaces(U, p, flow.phi());
        findResistance(U, p, flow.phi(), 0.1, true);
        findChangingInput(flow);
        CHECK(stateOf(flow) == before);
    }
    field.boundaryFieldRef().set(patchi, original().clone(field).ptr());
    return built;
}

TEST_CASE("a probe of any stock boundary condition changes no field and no file")
{
    SmallCase small(wavyGrid(4, 3));
    Flow& flow = loadAtWriteTime(small);
    volScalarField epsilon(
        IOobject("epsilon", "0", flow.mesh, IOobject::NO_READ, IOobject::AUTO_WRITE), flow.p);
    CHECK(probeEachBoundaryCondition(flow, epsilon, "2") >= 30);
    CHECK(probeEachBoundaryCondition(flow, flow.U, "(1 0.5 0)") >= 30);
    CHECK(probeEachBoundaryCondition(flow, flow.p, "2") >= 20);
}

TEST_CASE("a probe of a stock fvOption changes no field, no file and not the option")
{
    const std::string option = GENERATE(
        "type meanVelocityForce; fields (U); Ubar (1 0 0);",
        "type patchMeanVelocityForce; fields (U); Ubar (1 0 0); patch left;",
        "type vectorSemiImplicitSource; volumeMode specific; injectionRateSuSp {U ((1 0 0) -1);}",
        "type vectorFixedValueConstraint; fieldValues {U (1 0 0);}", "type limitVelocity; max 0.1;",
        "type velocityDampingConstraint; UMax 0.1;",
        "type acousticDampingSource; frequency 1; centre (0 0 0); radius1 1; radius2 2; URef U;",
        "type actuationDiskSource; fields (U); diskDir (1 0 0); Cp 0.4; Ct 0.6; diskArea 1; "
        "upstreamPoint (0.6 0.6 0.5);");
    INFO(option);
    REQUIRE(dlOpen(fileName("libfvOptions.so")));
    SmallCase small(wavyGrid(4, 3));
    small.add("constant/fvOptions", "option {selectionMode all; " + option + '}');
    Flow& flow = loadAtWriteTime(small);
    const auto source = [&]()
    {
        vectorField rate;
        REQUIRE(probe(flow.mesh.time(), [&]()
                      { rate = OptionTerms<vector>(flow.options(), flow.U).sources().rate; }));
        return rate;
    };
    const vectorField sourceBefore(source());

    const std::string before = stateOf(flow);
    CHECK(findChangingInput(flow).empty());
    CHECK(stateOf(flow) == before);
    CHECK(source() == sourceBefore);
}

TEST_CASE("an error within a probe makes its outcome unknown, and leaves the clock as it was")
{
    SmallCase small(grid(2, 2));
    const Time& time = loadAtWriteTime(small).mesh.time();
    scalar seen = 0;
    const auto fail = [&]()
    {
        seen = time.writeTime() ? -1 : time.value();
        FatalErrorInFunction << "beyond the table" << exit(FatalError);
    };
    CHECK_FALSE(probe(time, fail, 7));
    CHECK(seen == 8);
    CHECK((time.value() == 1 && time.writeTime()));
}
} // namespace test
