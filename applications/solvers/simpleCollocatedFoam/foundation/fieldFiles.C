// SPDX-License-Identifier: GPL-3.0-or-later

#include "fieldFiles.H"

#include "boundaryConditions.H"
#include "units.H"

#include <algorithm>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

//- What a boundary condition writes of its present state
const char* const stateKeywords = "value jump gradient";

std::string zeroOf(const std::string& type)
{
    const auto holds = [&](const char* part) { return type.find(part) != std::string::npos; };
    return holds("Scalar")   ? "0"
           : holds("Vector") ? "(0 0 0)"
           : holds("Symm")   ? "(0 0 0 0 0 0)"
                             : "(0 0 0 0 0 0 0 0 0)";
}

//- By OpenFOAM's rule: the name, or else the last group, or else the last pattern
const Entry* conditionOf(const Entry& conditions, const std::string& patch,
                         const std::vector<std::string>& groups)
{
    const Entry* byGroup = nullptr;
    const Entry* byPattern = nullptr;
    for (const Entry& each : conditions.entries)
    {
        const bool isGroup = std::find(groups.begin(), groups.end(), each.key) != groups.end();
        byGroup = each.isDict && isGroup ? &each : byGroup;
        byPattern = each.isDict && each.covers(patch) ? &each : byPattern;
    }
    return conditions.has(patch) ? conditions.find(patch) : byGroup ? byGroup : byPattern;
}

} // namespace

Entry translateField(Entry field, const std::string& type)
{
    field.keepOnly("dimensions internalField boundaryField referenceLevel oriented");
    convertUnits(field);
    if (field.at("internalField").isDict)
    {
        field.set("internalField", uniformStart(field.at("internalField")));
    }
    if (type == "surfaceScalarField")
    {
        field.set("oriented", "oriented");
    }

    const std::string zero = "uniform " + zeroOf(type);
    const std::string start =
        field.word("internalField") == "uniform" ? field.at("internalField").text() : zero;
    for (Entry& condition : field.at("boundaryField").entries)
    {
        if (condition.isDict)
        {
            translateCondition(condition, start, zero);
        }
    }
    return field;
}

Entry conditionsToRestore(const Entry& field)
{
    Entry conditions = field.at("boundaryField");
    for (Entry& condition : conditions.entries)
    {
        condition.remove("value");
    }
    return conditions;
}

void restoreConditions(Entry& written, const Entry& original,
                       const std::function<std::vector<std::string>(const std::string&)>& groupsOf)
{
    for (Entry& condition : written.at("boundaryField").entries)
    {
        const Entry* given = conditionOf(original, condition.key, groupsOf(condition.key));
        // OpenFOAM gives an empty patch its own type before it looks at patterns
        if (!given || (condition.word("type") == "empty" && given->covers(condition.key)))
        {
            continue;
        }
        Entry state = std::move(condition);
        condition = *given;
        condition.key = state.key;
        state.keepOnly(stateKeywords);
        for (Entry& each : state.entries)
        {
            if (each.key == "value" || condition.has(each.key))
            {
                condition.add(std::move(each));
            }
        }
    }
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
