// SPDX-License-Identifier: GPL-3.0-or-later

#include "FastModel.H"

#include "ObservedMesh.H"
#include "boundaryProbes.H"
#include "coupledPatches.H"
#include "fvOptionList.H"
#include "schemeEntries.H"
#include "wallCells.H"
#include "wallDist.H"

namespace Foam
{
namespace collocated
{

namespace
{

//- OpenFOAM normalises a residual by the relaxed matrix. With a usual factor here too, a case's
//  tolerances mean much what they do in simpleFoam.
const scalar nominalRelaxation = 0.9;

//- Of the sweeps' convection. A limited scheme responds to an odd-even mode up to three times as
//  strongly as the upwind one, so below 1.5 its deferred part would overshoot by more than it
//  corrects.
const scalar limitedConvectionFactor = 1.7;

//- The share of each Newton step that is taken once a remedy has relaxed the model
const scalar dampedStep = 0.6;

//- nullptr if the model, or one of its options, has no fast path
std::unique_ptr<Closure> closureOf(Flow& flow)
{
    const word model = flow.turbulence().activeModel();
    Coefficients coefficients(flow.turbulence().coefficients());
    std::unique_ptr<Closure> closure = Closure::New(model, flow.faces, coefficients);
    const word option = coefficients.unreadOption();
    if (closure && !option.empty())
    {
        Info << "Turbulence: the fast path of " << model << " lacks the option " << option << endl;
        return nullptr;
    }
    return closure;
}

//- Whether, in an unsteady flow, the model's time schemes mean here what they do in OpenFOAM
bool hasKnownTimeSchemes(const Flow& flow, const ModelTraits& traits)
{
    const auto isKnown = [&](const word& field)
    {
        const entry* scheme = findScheme(flow.mesh, "ddtSchemes", termName("ddt", field));
        const token name(scheme ? scheme->stream().last() : token(word("none")));
        return name == word("Euler") || name == word("backward");
    };
    return !flow.plan.flowMarches()
           || std::all_of(traits.fields.begin(), traits.fields.end(), isKnown);
}

IOobject productionName(const Flow& flow)
{
    return IOobject(flow.turbulence().productionName(), flow.mesh.time().timeName(), flow.mesh);
}

} // namespace

std::unique_ptr<FastModel> FastModel::New(Flow& flow, const CorrectionSolver& solver,
                                          ResidualLog& log)
{
    if (!flow.turbulent())
    {
        return nullptr;
    }
    const std::unique_ptr<Closure> closure = closureOf(flow);
    const bool fast = closure && hasKnownTimeSchemes(flow, closure->traits());
    Info << (fast ? "Turbulence: the model takes the fast path, which ignores its relaxation "
                    "factors and linear solvers"
                  : "Turbulence: the model is solved by OpenFOAM, with its relaxation factors and "
                    "linear solvers")
         << nl << endl;
    return std::unique_ptr<FastModel>(fast ? new FastModel(flow, solver, log) : nullptr);
}

FastModel::FastModel(Flow& flow, const CorrectionSolver& solver, ResidualLog& log)
    : flow_(flow), faces_(flow.faces), solver_(solver), log_(log),
      nut_(flow.mesh.lookupObjectRef<volScalarField>("nut"))
{
    const ModelTraits traits = closureOf(flow)->traits();
    for (const word& name : traits.fields)
    {
        equations_.emplace_back(flow, name);
        const ConvectionScheme scheme(
            flow.mesh.divScheme(termName("div", flow.phi().name(), name)));
        if (scheme.deferred == ConvectionScheme::Deferred::general)
        {
            convectionFactor_ = limitedConvectionFactor;
        }
    }
    if (!steady())
    {
        comparisonResidual_ = 0;
        comparisonCount_ = 1;
    }
}

bool FastModel::correct(const scalar relaxation)
{
    // Made anew, as the coefficients may have been edited
    const std::unique_ptr<Closure> closure = closureOf(flow_);
    if (!closure)
    {
        return false;
    }
    flow_.turbulence().correctViscosity();
    if (comparisonIsDue() && !compare(*closure))
    {
        return false;
    }

    volScalarField::Internal production(productionName(flow_), flow_.mesh, dimless);
    Pairs x(faces_.nSlots, Pair{1, 1});
    const std::unique_ptr<ModelSweeps> sweeps = assemble(*closure, x, production);
    // Whole Newton steps can alternate between two states, and so end where they began
    const label steps = sweeps->solve(relaxation < 1 ? dampedStep : 1);
    report(sweeps->lastResidual(), steps);
    takeSolution(*closure, x, relaxation);
    return true;
}

bool FastModel::verify()
{
    const std::unique_ptr<Closure> closure = closureOf(flow_);
    // OpenFOAM's limiters are not relaxed, so neither are these. The next iteration sets the factor
    // again.
    flow_.limiterRelaxation().setFactor(1);
    flow_.turbulence().correctViscosity();
    return closure && compare(*closure);
}

bool FastModel::compare(Closure& closure)
{
    volScalarField::Internal production(productionName(flow_), flow_.mesh, dimless);
    Pairs x(faces_.nSlots, Pair{1, 1});
    // The sweeps are dropped, to leave their memory to OpenFOAM
    assemble(closure, x, production);
    return agreesWithOpenFoam(closure.nut(x), production);
}

std::unique_ptr<ModelSweeps> FastModel::assemble(Closure& closure, Pairs& x,
                                                 scalarField& production)
{
    for (ModelEquation& equation : equations_)
    {
        equation.applyConstraints();
    }
    flow_.turbulence().relaxBoundarySwitches();
    equations_[0].field.boundaryFieldRef().updateCoeffs();
    std::vector<WallCell> walls;
    if (nFields() > 1)
    {
        walls = applyWallFunctions(equations_[0].field, equations_[1].field, production);
    }

    for (int i = 0; i < nFields(); ++i)
    {
        equations_[i].gather(x, i);
    }
    freeze(closure, x);
    std::unique_ptr<ModelSweeps> sweeps(new ModelSweeps(
        faces_, solver_.levels(), closure, x, std::move(walls), flow_.flux(), convectionFactor()));
    for (int i = 0; i < nFields(); ++i)
    {
        equations_[i].assemble(sweeps->diffusivity(i), closure.traits());
        sweeps->adopt(i, equations_[i].transport, equations_[i].lowerBound());
        equations_[i].transport.releaseOperator();
    }
    return sweeps;
}

// In a short step the time term holds the deferred part back, and the factor would only be a lag
scalar FastModel::convectionFactor() const
{
    const scalar share =
        steady() || convectionFactor_ == 1 ? 1 : clamped(flow_.courantNumbers().largest - 1, 0, 1);
    return share == 1 ? convectionFactor_ : 1 + share * (convectionFactor_ - 1);
}

void FastModel::report(const Pair lastResidual, const label steps)
{
    for (int i = nFields() - 1; i >= 0; --i)
    {
        Transport<scalar>& transport = equations_[i].transport;
        transport.relax(steady() ? nominalRelaxation : 1);
        const auto norms = transport.system().norms(faces_, equations_[i].field);
        residual_ = norms.normalised();
        log_.report(solverPerformance("coupled", equations_[i].field.name(), residual_,
                                      lastResidual[i] / norms.factor, steps),
                    transport.system());
        transport.releaseSystem();
    }
}

void FastModel::freeze(Closure& closure, const Pairs& x)
{
    const ModelTraits traits = closure.traits();
    const tmp<volScalarField> nu = flow_.turbulence().nu();
    const volScalarField* y = traits.needsWallDistance ? &wallDist::New(flow_.mesh).y() : nullptr;
    Gradients<vector>& ofVelocity = flow_.gradients().of(flow_.U);
    const tensorField& gradU = ofVelocity.usual();

    Closure::Inputs cells{
        0, faces_.nCells, gradU.cdata(), {}, nu().cdata(), y ? y->cdata() : nullptr, nullptr};
    std::vector<const vectorField*> gradients;
    for (std::size_t i = 0; traits.needsFieldGradients && i < equations_.size(); ++i)
    {
        gradients.push_back(&equations_[i].transport.gradients().usual());
        cells.gradient[i] = gradients[i]->cdata();
    }
    closure.freeze(x, cells);

    for (const label patchi : faces_.physicalPatches)
    {
        const tensorField patchGradU(ofVelocity.onPatch(gradU, patchi));
        Closure::Inputs patch{faces_.ghostOf(faces_.patchStart[patchi]),
                              patchGradU.size(),
                              patchGradU.cdata(),
                              {},
                              nu().boundaryField()[patchi].cdata(),
                              y ? y->boundaryField()[patchi].cdata() : nullptr,
                              nut_.boundaryField()[patchi].cdata()};
        vectorField patchGradients[2];
        for (std::size_t i = 0; i < gradients.size(); ++i)
        {
            patchGradients[i] = equations_[i].transport.gradients().onPatch(*gradients[i], patchi);
            patch.gradient[i] = patchGradients[i].cdata();
        }
        closure.freeze(x, patch);
    }
}

bool FastModel::comparisonIsDue()
{
    // Relaxed limiters and switches differ from OpenFOAM's until they settle, and so do the first
    // steps of `backward`
    const Time& time = flow_.mesh.time();
    if (flow_.limiterRelaxation().active()
        || (!steady() && time.timeIndex() <= time.startTimeIndex() + 2))
    {
        return false;
    }

    // If the fast path's equations differ from OpenFOAM's, their residual may never fall far enough
    // to call for a comparison. So the count of corrections calls for one too.
    const bool overdue = ++corrections_ == comparisonCount_;
    if (!overdue && !(residual_ < comparisonResidual_))
    {
        return false;
    }
    comparisonResidual_ = min(0.01 * residual_, comparisonResidual_);
    comparisonCount_ = max(2 * corrections_, corrections_ + 32);
    return true;
}

bool FastModel::agreesWithOpenFoam(const scalarField& nut, regIOobject& production)
{
    nut_.primitiveFieldRef() = SubList<scalar>(nut, faces_.nCells);
    updateCoupledPatches(nut_);
    allowNewUpdate(equations_.back().field);
    production.checkOut();

    scalar departure = 0;
    ObservedMesh::of(flow_.mesh)
        .observe(
            [&](const fvScalarMatrix& theirs)
            {
                const bool first = &theirs.psi() == &equations_[0].field;
                departure = max(departure,
                                (first ? equations_[0] : equations_.back()).departureFrom(theirs));
            },
            [&]() { keepingWallValues(nut_, [&]() { flow_.turbulence().correct(); }); });
    production.checkIn();
    forAll(nut_, cell)
    {
        departure = max(departure, mag(nut_[cell] - nut[cell]) / (nut[cell] + ROOTVSMALL));
    }

    reduce(departure, maxOp<scalar>());
    const scalar roundOff = 30 * ROOTSMALL;
    if (departure > roundOff)
    {
        Info << "Turbulence: the fast path is " << departure
             << " from OpenFOAM's equations in this case, so OpenFOAM solves the model from here on"
             << endl;
    }
    return !(departure > roundOff);
}

void FastModel::takeSolution(const Closure& closure, Pairs& x, const scalar relaxation)
{
    for (int i = 0; i < nFields(); ++i)
    {
        equations_[i].scatter(x, i, relaxation);
        equations_[i].gather(x, i);
    }
    faces_.scatter(closure.nut(x), nut_);
    nut_.correctBoundaryConditions();
    flow_.options().correct(nut_);
}

} // namespace collocated
} // namespace Foam
