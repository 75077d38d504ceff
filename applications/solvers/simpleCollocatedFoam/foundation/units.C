// SPDX-License-Identifier: GPL-3.0-or-later

#include "units.H"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

struct Unit
{
    double factor;
    std::array<double, 7> exponents;

    Unit& multiply(const Unit& other, const double power)
    {
        factor *= std::pow(other.factor, power);
        for (std::size_t i = 0; i < exponents.size(); ++i)
        {
            exponents[i] += power * other.exponents[i];
        }
        return *this;
    }

    std::string dimensions() const
    {
        std::string text;
        for (const double exponent : exponents)
        {
            text += (text.empty() ? '[' : ' ') + numberText(exponent + 0.0);
        }
        return text + ']';
    }
};

const char* const baseUnits[] = {"kg mass",
                                 "m length",
                                 "s time",
                                 "K temperature",
                                 "kmol moles",
                                 "A current",
                                 "Cd luminousIntensity"};

struct DerivedUnit
{
    const char* names;
    double factor;
    const char* of;
};

const DerivedUnit derivedUnits[] = {
    {"area", 1, "m^2"},
    {"volume", 1, "m^3"},
    {"rate Hz turbulentOmega", 1, "1/s"},
    {"velocity", 1, "m/s"},
    {"acceleration", 1, "m/s^2"},
    {"density", 1, "kg/m^3"},
    {"force N", 1, "kg m/s^2"},
    {"energy J", 1, "N m"},
    {"power W", 1, "J/s"},
    {"pressure Pa", 1, "N/m^2"},
    {"kinematicPressure kinematicStress ReynoldsStress turbulentKineticEnergy specificEnergy", 1,
     "m^2/s^2"},
    {"kinematicViscosity kinematicDiffusivity turbulentViscosity", 1, "m^2/s"},
    {"dynamicViscosity dynamicDiffusivity", 1, "Pa s"},
    {"turbulentEpsilon specificPower", 1, "m^2/s^3"},
    {"volumetricFlux", 1, "m^3/s"},
    {"massFlux", 1, "kg/s"},
    {"rad", 1, ""},
    {"rot", 2 * M_PI, ""},
    {"deg", M_PI / 180, ""},
    {"%", 0.01, ""},
    {"rpm", 1, "rot/min"},
    {"g", 1e-3, "kg"},
    {"lb", 0.45359237, "kg"},
    {"mol", 1e-3, "kmol"},
    {"um", 1e-6, "m"},
    {"mm", 1e-3, "m"},
    {"cm", 1e-2, "m"},
    {"km", 1e3, "m"},
    {"in", 0.0254, "m"},
    {"ft", 0.3048, "m"},
    {"yd", 3, "ft"},
    {"mi", 5280, "ft"},
    {"us", 1e-6, "s"},
    {"ms", 1e-3, "s"},
    {"min", 60, "s"},
    {"hr", 3600, "s"},
    {"day", 24, "hr"},
    {"l", 1e-3, "m^3"},
    {"ml", 1e-6, "m^3"},
    {"kPa", 1e3, "Pa"},
    {"MPa", 1e6, "Pa"},
    {"bar", 1e5, "Pa"},
    {"atm", 101325, "Pa"},
    {"cSt", 1e-6, "m^2/s"},
    {"cP", 1e-3, "Pa s"}};

//- The keywords that take another unit than SI's when none is written
const DerivedUnit usualUnits[] = {
    {"rpm", 1, "rpm"},
    {"angle rotationAngle beta0 beta1c beta2s theta0 theta1c theta1s", 1, "deg"}};

Unit readProduct(const char*& text, int depth);

Unit namedUnit(const std::string& name)
{
    Unit unit{1, {}};
    bool known = name == "1";
    for (std::size_t i = 0; i < unit.exponents.size(); ++i)
    {
        unit.exponents[i] = isAmong(name, baseUnits[i]);
        known = known || unit.exponents[i] > 0;
    }
    const DerivedUnit* derived = findRow(derivedUnits, name);
    if (derived)
    {
        const char* definition = derived->of;
        unit = readProduct(definition, 0);
        unit.factor *= derived->factor;
    }
    else if (!known)
    {
        throw std::invalid_argument("The unit or dimension '" + name
                                    + "' is not known here. Use SI units.");
    }
    return unit;
}

//- Up to a closing bracket. A slash divides by the next factor alone.
Unit readProduct(const char*& text, const int depth)
{
    Unit product{1, {}};
    for (double sign = 1; *text && *text != ')' && *text != ']';)
    {
        if (std::strchr(" \t\r\n*/", *text))
        {
            sign = *text++ == '/' ? -1 : sign;
            continue;
        }
        const bool bracketed = *text == '(' && depth < 10;
        const std::size_t length = bracketed ? 1 : std::strcspn(text + 1, " \t\r\n*/^()]") + 1;
        text += length;
        const Unit factor = bracketed ? readProduct(text, depth + 1)
                                      : namedUnit(std::string(text - length, length));
        text += bracketed && *text == ')';
        if (*text == '^')
        {
            char* rest = nullptr;
            sign *= std::strtod(text + 1, &rest);
            text = rest;
        }
        product.multiply(factor, sign);
        sign = 1;
    }
    return product;
}

bool isExponents(const Token& token)
{
    return token.text.find_first_not_of("[] \t\r\n0123456789.+-") == std::string::npos
           && wordsOf(token.text.substr(1)).size() >= 5;
}

void scale(Tokens& value, const double factor)
{
    for (Token& token : value)
    {
        if (token.isList())
        {
            token = convertList(token, token.kind == Token::binaryList, factor);
        }
        else if (token.isNumber())
        {
            token.text = numberText(token.number() * factor);
        }
    }
}

void convertValue(Entry& entry)
{
    Tokens& value = entry.value;
    const auto isUnits = [](const Token& token) { return token.kind == Token::units; };
    const auto given = std::find_if(value.begin(), value.end(), isUnits);
    if (given == value.end())
    {
        return;
    }
    if (std::count_if(value.begin(), value.end(), isUnits) > 1
        || isAmong(entry.word(), "table polynomial"))
    {
        throw std::invalid_argument(
            "Only one unit for a constant or a field is translated. Give the values in SI units.");
    }

    std::string dimensions = given->text;
    double factor = 1;
    if (!isExponents(*given))
    {
        const char* text = given->text.c_str() + 1;
        const Unit unit = readProduct(text, 0);
        const DerivedUnit* usual = findRow(usualUnits, entry.key);
        factor = unit.factor / (usual ? namedUnit(usual->of).factor : 1);
        dimensions = unit.dimensions();
    }
    value.erase(given);
    if (value.empty() && factor != 1)
    {
        throw std::invalid_argument(
            "The dimensions of a field must be those of SI. Put the unit beside its values.");
    }
    if (factor != 1)
    {
        scale(value, factor);
    }

    // The oldest form repeats the keyword, as in `nu nu [0 2 -1 0 0 0 0] 1e-5`
    if (!value.empty() && value[0].text == entry.key)
    {
        value.erase(value.begin());
    }
    // OpenFOAM checks those of nu, and so catches a dynamic viscosity
    if (value.empty() || entry.key == "nu")
    {
        value.insert(value.begin(), {Token::units, dimensions});
    }
}

} // namespace

void convertUnits(Entry& dictionary)
{
    for (Entry& entry : dictionary.entries)
    {
        convertUnits(entry);
        try
        {
            convertValue(entry);
        }
        catch (const std::invalid_argument& failure)
        {
            entry.value = {{Token::unreadable, failure.what()}};
        }
    }
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
