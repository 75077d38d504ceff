// SPDX-License-Identifier: GPL-3.0-or-later

#include "calculate.H"

#include "FullPrecision.H"
#include "ThrowingErrors.H"
#include "stringOps.H"

#include <regex>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

//- C++ drops the remainder of a quotient of integers, and OpenFOAM's expressions do not
std::string withIntegerQuotients(std::string text)
{
    static const std::regex ofIntegers(
        R"((^|[(,]|[^eE][-+])\s*(\d+)\s*([*/])\s*([1-9]\d*)(?![\d.eE]))");
    for (std::smatch found; std::regex_search(text, found, ofIntegers);)
    {
        const double left = std::stod(found[2]);
        const double right = std::stod(found[4]);
        const double result = found[3] == "*" ? left * right : std::floor(left / right);
        text = found.prefix().str() + found[1].str() + numberText(result) + found.suffix().str();
    }
    return text;
}

} // namespace

Token calculate(const std::string& expression)
{
    static const std::regex ofNamespace(R"(\w*::|\bscalar(?=\s*\())");
    static const std::regex ofPi(R"(\b(pi|M_PI)\b)");
    static const std::regex ofAbs(R"(\bf?abs\b)");
    std::string text = std::regex_replace(withIntegerQuotients(expression), ofNamespace, "");
    text = std::regex_replace(std::regex_replace(text, ofPi, "pi()"), ofAbs, "mag");
    try
    {
        const ThrowingErrors throwing;
        const FullPrecision precision;
        const Tokens result = tokensOf(stringOps::evaluate(text));
        if (result.size() == 1)
        {
            return result[0];
        }
    }
    catch (const error&)
    {
        // Refused below, if the value is used
    }
    return {Token::unreadable, "Only arithmetic on numbers is translated in a #calc, and not \""
                                   + expression + "\". Write the value."};
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
