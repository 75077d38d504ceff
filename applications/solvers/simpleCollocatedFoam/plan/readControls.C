// SPDX-License-Identifier: GPL-3.0-or-later

#include "ThrowingErrors.H"
#include "makePlan.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{

namespace
{

const char* const fvSolution = "system/fvSolution";
const char* const controlDictFile = "system/controlDict";

//- The keywords of this solver that SIMPLE may hold, whichever dictionary governs the run
const wordList ownKeywords{"coupled",       "errorControl",   "faceInterpolation", "frozenFlow",
                           "resultControl", "skewCorrection", "timeErrorControl"};

//- An entry, with its place for the messages
struct Keyword
{
    const dictionary& entries;
    const char* file;
    std::string scope;
    word key;

    bool found() const { return entries.found(key); }
    std::string name() const { return scope.empty() ? std::string(key) : scope + '/' + key; }
};

class ControlsReader
{
public:
    ControlsReader(RunPlan& plan, const dictionary& controlDict, const dictionary& solution,
                   Findings& findings)
        : plan_(plan), controls_(plan.controls), controlDict_(controlDict), solution_(solution),
          findings_(findings)
    {
    }

    void readAlgorithm(const Launch& launch);
    void readStopCriteria();
    void readTimeSteps();
    void readTimeErrorControl();
    void noteUnreadDictionaries();

private:
    Keyword in(const word& section, const word& key) const
    {
        return {sectionOf(solution_, section), fvSolution, section, key};
    }
    Keyword ofSolver(const word& key) const { return in(plan_.algorithm, key); }
    Keyword own(const word& key) const
    {
        return in(sectionWithOwnKeyword(plan_, solution_, key), key);
    }
    Keyword ofControlDict(const word& key) const
    {
        return {controlDict_, controlDictFile, "", key};
    }

    // Each leaves the value as it is if the entry is missing or bad
    void readSwitch(const Keyword& keyword, bool& value);
    template<class Number>
    void readNumber(const Keyword& keyword, Number& value, scalar lowest, scalar beyondHighest,
                    const char* remedy);

    std::vector<ResidualTolerance> readResidualControl(const Keyword& keyword, bool mayBeRelative);
    void readResultControl();
    void noteUnread(const Keyword& keyword);
    void noteUnreadStepAdjustment();

    RunPlan& plan_;
    Controls& controls_;
    const dictionary& controlDict_;
    const dictionary& solution_;
    Findings& findings_;
};

void ControlsReader::readSwitch(const Keyword& keyword, bool& value)
{
    findings_.attempt(keyword.file, keyword.name(), "Write yes or no.",
                      [&]() { value = keyword.entries.getOrDefault(keyword.key, value); });
}

template<class Number>
void ControlsReader::readNumber(const Keyword& keyword, Number& value, const scalar lowest,
                                const scalar beyondHighest, const char* remedy)
{
    const auto read = [&]()
    {
        const auto given = keyword.entries.get<scalar>(keyword.key);
        if (given >= lowest && given < beyondHighest && Number(given) == given)
        {
            value = Number(given);
            return;
        }
        findings_.error(keyword.file, keyword.name()) << "The value is " << given << ". " << remedy;
    };
    if (keyword.found())
    {
        findings_.attempt(keyword.file, keyword.name(), remedy, read);
    }
}

void ControlsReader::noteUnread(const Keyword& keyword)
{
    const string text = keyword.name() + " in " + keyword.file;
    if (keyword.found() && !plan_.unread.found(text))
    {
        plan_.unread.append(text);
    }
}

// An entry that is switched off would do nothing anyway
void ControlsReader::noteUnreadStepAdjustment()
{
    bool isOn = true;
    succeedsOnThisRank([&]() { isOn = controlDict_.getOrDefault("adjustTimeStep", false); });
    if (isOn)
    {
        noteUnread(ofControlDict("adjustTimeStep"));
    }
}

void ControlsReader::readAlgorithm(const Launch& launch)
{
    // A launcher takes the coupled correction for a steady flow, unless the case says otherwise
    bool coupled = !launch.launcher.empty() && !plan_.timeAccurate() && !plan_.frozen;
    readSwitch(own("coupled"), coupled);
    controls_.coupling = coupled || launch.coupled ? Controls::Coupling::always
                         : own("coupled").found()  ? Controls::Coupling::never
                                                   : Controls::Coupling::asRemedy;

    const Keyword interpolation = own("faceInterpolation");
    const word method = firstWordOf(interpolation.entries, interpolation.key);
    controls_.rhieChow = method != "linear";
    if (interpolation.found() && method != "RhieChow" && method != "linear")
    {
        findings_.error(fvSolution, interpolation.name())
            << "Unknown faceInterpolation '" << method << "'. Use RhieChow or linear.";
    }

    bool predicts = true;
    readSwitch(ofSolver("momentumPredictor"), predicts);
    controls_.velocityNeedsSolver = predicts && !ofSolver("nUCorrectors").found();

    // In a time step p' is small, and a further iteration does what a corrector would
    if (!plan_.flowMarches())
    {
        controls_.momentumPredictor = predicts;
        readSwitch(ofSolver("consistent"), controls_.consistent);
        readNumber(ofSolver("nNonOrthogonalCorrectors"), controls_.nNonOrthogonalCorrectors, 0,
                   labelMax, "Give a count of at least 0.");
    }
}

std::vector<ResidualTolerance> ControlsReader::readResidualControl(const Keyword& keyword,
                                                                   const bool mayBeRelative)
{
    if (keyword.found() && !keyword.entries.isDict(keyword.key))
    {
        findings_.error(fvSolution, keyword.name())
            << "This must be a dictionary: '" << keyword.key << " { p 1e-4; U 1e-5; }'.";
    }
    std::vector<ResidualTolerance> tolerances;
    for (const entry& given : sectionOf(keyword.entries, keyword.key))
    {
        // As OpenFOAM does here, this takes a pattern for one with or without its quotes
        ResidualTolerance tolerance{wordRe(given.keyword().c_str(), wordRe::DETECT), 0, 0};
        const std::string name = keyword.name() + '/' + given.keyword();
        if (given.isDict() && mayBeRelative)
        {
            const char* const remedy = "Write, for example, 'U { tolerance 1e-5; relTol 0; }'.";
            findings_.attempt(fvSolution, name + "/tolerance", remedy,
                              [&]()
                              { tolerance.absolute = given.dict().get<scalar>("tolerance"); });
            findings_.attempt(fvSolution, name + "/relTol", remedy,
                              [&]() { tolerance.relative = given.dict().get<scalar>("relTol"); });
        }
        else if (given.isDict() || given.stream().size() != 1 || !given.stream()[0].isNumber())
        {
            findings_.error(fvSolution, name) << "Give one number, as in 'U 1e-5;'. The form with "
                                                 "tolerance and relTol is PIMPLE's.";
        }
        else
        {
            tolerance.absolute = given.stream()[0].number();
            if (!(tolerance.absolute > 0))
            {
                findings_.warning(fvSolution, name)
                    << "No residual can fall below this. Give a positive tolerance.";
            }
        }
        tolerances.push_back(tolerance);
    }
    return tolerances;
}

void ControlsReader::readResultControl()
{
    const Keyword keyword = own("resultControl");
    if (keyword.found() && !keyword.entries.isDict(keyword.key))
    {
        findings_.error(fvSolution, keyword.name())
            << "This must be a dictionary: 'resultControl { Cd 1e-3; }'.";
    }
    const auto add = [&](const std::string& key, const entry& given)
    {
        const bool isNumber =
            given.isStream() && given.stream().size() == 1 && given.stream()[0].isNumber();
        const scalar tolerance = isNumber ? given.stream()[0].number() : 0;
        if (!(tolerance > 0 && tolerance < 1))
        {
            findings_.error(fvSolution, keyword.name() + '/' + key)
                << "Give one relative error between 0 and 1, as in 'Cd 1e-3;'. Write object/name "
                   "and patterns in quotes.";
        }
        controls_.resultControl.push_back({key, tolerance});
    };
    for (const entry& given : sectionOf(keyword.entries, keyword.key))
    {
        if (!given.isDict() || given.dict().empty())
        {
            add(given.keyword(), given);
            continue;
        }
        // OpenFOAM reads "object/name" as object { name }
        for (const entry& inner : given.dict())
        {
            add(given.keyword() + '/' + inner.keyword(), inner);
        }
    }
}

// resultControl takes precedence over errorControl, and that over residualControl
void ControlsReader::readStopCriteria()
{
    readResultControl();
    scalar errorControl = 0;
    readNumber(own("errorControl"), errorControl, VSMALL, 1,
               "Give a relative error between 0 and 1, such as 1e-4.");
    controls_.errorControl = controls_.resultControl.empty() ? errorControl : 0;

    // In ESI's PIMPLE, residualControl ends the iterations of a time step, and never the run
    const Keyword residuals = ofSolver("residualControl");
    if (solverReads(plan_, residuals.key)
        && (plan_.algorithm == "SIMPLE" || plan_.line == RunPlan::Line::foundation))
    {
        const std::vector<ResidualTolerance> tolerances = readResidualControl(residuals, false);
        if (!controls_.stopsOnErrors())
        {
            controls_.residualControl = tolerances;
        }
    }
    else
    {
        noteUnread(residuals);
    }
    controls_.hasStopCriterion = controls_.stopsOnErrors() || !controls_.residualControl.empty();

    noteUnread(ofSolver("nOuterCorrectors"));
    noteUnreadStepAdjustment();
}

// The entry may stand in any of the three dictionaries, of which the plan's comes last and wins.
// For a steady solver it counts only in SIMPLE, as any other is left over from an unsteady run.
void ControlsReader::readTimeErrorControl()
{
    const wordList sections = solverReads(plan_, "ddtSchemes")
                                  ? wordList{"PISO", "PIMPLE", "SIMPLE", plan_.algorithm}
                                  : wordList(1, plan_.algorithm);
    for (const word& section : sections)
    {
        const Keyword keyword = in(section, "timeErrorControl");
        if (keyword.found() && !plan_.timeAccurate())
        {
            findings_.error(fvSolution, keyword.name())
                << "Neither U nor a declared scalar marches in time. Remove the entry, or write "
                   "'default backward;' in ddtSchemes.";
        }
        else
        {
            readNumber(keyword, controls_.timeErrorControl, VSMALL, 1,
                       "Give a relative error between 0 and 1, such as 1e-4.");
        }
    }
}

void ControlsReader::readTimeSteps()
{
    for (const word key : {"errorControl", "resultControl"})
    {
        if (own(key).found())
        {
            findings_.warning(fvSolution, own(key).name())
                << "This has no effect on a time-accurate run, which goes on to endTime. "
                   "timeErrorControl sets the error of its steps.";
        }
    }

    const bool byError = controls_.timeErrorControl > 0;
    bool byCourantNumber = false;
    if (solverReads(plan_, "adjustTimeStep"))
    {
        readSwitch(ofControlDict("adjustTimeStep"), byCourantNumber);
    }
    else
    {
        noteUnreadStepAdjustment();
    }
    controls_.adjustsTimeStep = byError || byCourantNumber;
    if (controls_.adjustsTimeStep)
    {
        const char* const remedy = "Give a positive number.";
        readNumber(ofControlDict("maxDeltaT"), controls_.maxDeltaT, VSMALL, VGREAT, remedy);
        readNumber(ofControlDict("maxCo"), controls_.maxCo, byError ? -VGREAT : VSMALL, VGREAT,
                   remedy);
    }

    controls_.turbOnFinalIterOnly = plan_.flowMarches();
    if (plan_.algorithm == "PISO")
    {
        for (const word key : {"nOuterCorrectors", "residualControl", "turbOnFinalIterOnly"})
        {
            noteUnread(ofSolver(key));
        }
        return;
    }
    if (plan_.flowMarches())
    {
        readSwitch(ofSolver("turbOnFinalIterOnly"), controls_.turbOnFinalIterOnly);
    }

    // The Foundation's residualControl would end the run, and the other name ends a time step
    const bool twoNames = plan_.line == RunPlan::Line::foundation && plan_.algorithm == "PIMPLE";
    if (twoNames && ofSolver("residualControl").found())
    {
        findings_.warning(fvSolution, ofSolver("residualControl").name())
            << "An unsteady run goes on to endTime, whatever these residuals.";
    }
    const std::vector<ResidualTolerance> tolerances = readResidualControl(
        ofSolver(twoNames ? "outerCorrectorResidualControl" : "residualControl"), true);
    label nOuterCorrectors = 1;
    readNumber(ofSolver("nOuterCorrectors"), nOuterCorrectors, 1, labelMax,
               "Give a count of at least 1.");

    // timeErrorControl chooses the iterations of a step by itself
    controls_.takesFinalFactors = !byError;
    if (!byError && nOuterCorrectors > 1)
    {
        controls_.nOuterCorrectors = nOuterCorrectors;
        controls_.residualControl = tolerances;
    }
}

void ControlsReader::noteUnreadDictionaries()
{
    for (const word section : {"SIMPLE", "PIMPLE", "PISO"})
    {
        const wordList keys = sectionOf(solution_, section).toc();
        const auto isRead = [&](const word& key)
        {
            return section == plan_.algorithm || (section == "SIMPLE" && ownKeywords.found(key))
                   || (key == "timeErrorControl" && solverReads(plan_, "ddtSchemes"));
        };
        const bool anyIsRead = std::any_of(keys.begin(), keys.end(), isRead);
        for (const word& key : keys)
        {
            if (!isRead(key))
            {
                noteUnread(anyIsRead ? in(section, key)
                                     : Keyword{solution_, fvSolution, "", section});
            }
        }
    }
    if (!solverReads(plan_, "relaxationFactors") && plan_.flowMarches())
    {
        noteUnread({solution_, fvSolution, "", "relaxationFactors"});
    }
}

} // namespace

word sectionWithOwnKeyword(const RunPlan& plan, const dictionary& solution, const word& key)
{
    return sectionOf(solution, plan.algorithm).found(key) ? plan.algorithm : word("SIMPLE");
}

void readControls(RunPlan& plan, const Launch& launch, const dictionary& controlDict,
                  const dictionary& solution, Findings& findings)
{
    plan.controls = Controls();
    ControlsReader reader(plan, controlDict, solution, findings);
    reader.readAlgorithm(launch);
    reader.readTimeErrorControl();
    if (plan.timeAccurate())
    {
        reader.readTimeSteps();
    }
    else
    {
        reader.readStopCriteria();
    }
    reader.noteUnreadDictionaries();
}

} // namespace collocated
} // namespace Foam
