// SPDX-License-Identifier: GPL-3.0-or-later

#include "functionsOfTime.H"

#include "Parser.H"

#include <cmath>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

//- A Function1 in any of its forms, as a dictionary with a `type`. What follows the type in a
//  single entry becomes `data`.
Entry gatherFunction(const Entry& owner, const std::string& keyword)
{
    const Entry& given = owner.at(keyword);
    if (given.isDict)
    {
        return given;
    }
    const bool named =
        !given.word().empty() && given.value[0].kind == Token::word && !given.value[0].isNumber();
    const Entry* coefficients = owner.find(keyword + "Coeffs");
    Entry function = given.blank(keyword);
    if (named && (coefficients || given.value.size() == 1))
    {
        function.entries = (coefficients ? *coefficients : owner).entries;
    }
    function.set("type", named ? given.word() : "constant");
    if (!named || given.value.size() > 1)
    {
        function.set("data", "").value.assign(given.value.begin() + named, given.value.end());
    }
    return function;
}

std::string dataOf(const Entry& function, const std::string& keyword)
{
    const std::string data = function.at(function.has("data") ? "data" : keyword).text();
    return data.compare(0, 5, "List<") == 0 ? data.substr(data.rfind('>') + 1) : data;
}

// v1912 looks for the data under the function's own keyword
void setData(Entry& function, const std::string& type, const std::string& data)
{
    function.keepOnly("type outOfBounds interpolationScheme");
    function.set("type", type);
    function.set(function.key, type + ' ' + data);
}

void renameFunction(Entry& owner, const std::string& from, const std::string& to)
{
    Entry& function = owner.at(from);
    if (isAmong(function.word("type"), "table polynomial"))
    {
        function.rename(from, to);
    }
    owner.rename(from, to);
}

void translateCsvFile(Entry& table)
{
    // As in `columns (0 (1 2 3))`
    if (table.has("columns"))
    {
        std::string components;
        table.remove("refColumn");
        for (const Token& column : table.at("columns").value)
        {
            if (column.isNumber() && table.has("refColumn"))
            {
                components += column.text + ' ';
            }
            else if (column.isNumber())
            {
                table.set("refColumn", column.text);
            }
        }
        table.set("componentColumns", '(' + components + ')');
    }
    table.set("type", "csvFile");
}

void translateTable(Entry& table)
{
    if (!table.has("file"))
    {
        setData(table, "table", dataOf(table, "values"));
    }
    else if (table.word("format") == "csv" || table.word("type") == "csvFile")
    {
        translateCsvFile(table);
    }
    else if (table.has("columns"))
    {
        table.at("columns").refuse(
            "Columns are translated only for a CSV file. Give a table of two.");
    }
    else
    {
        table.set("type", "tableFile");
    }
}

//- The elements of a list, without any count before it
std::vector<Tokens> elementsOf(const Tokens& list)
{
    std::vector<Tokens> elements;
    int depth = 0;
    for (const Token& token : list)
    {
        depth -= token.is(')');
        if (depth == 1 && !token.is(')'))
        {
            elements.emplace_back();
        }
        if (depth >= 1)
        {
            elements.back().push_back(token);
        }
        depth += token.is('(');
    }
    return elements;
}

// Older releases list pairs of a coefficient and an exponent, as ESI does. Newer ones list the
// coefficients alone.
void translatePolynomial(Entry& polynomial)
{
    const std::string given = dataOf(polynomial, "coeffs");
    std::string pairs;
    int power = 0;
    for (const Tokens& term : elementsOf(tokensOf(given)))
    {
        const bool isVector = term.size() == 5;
        if (term.size() > 1 && !isVector)
        {
            setData(polynomial, "polynomial", given);
            return;
        }
        pairs += '(';
        for (const Token& token : term)
        {
            pairs += token.text + ' ';
        }
        for (const Token& token : term)
        {
            pairs += (token.isNumber() ? std::to_string(power) : token.text) + ' ';
        }
        pairs += ')';
        ++power;
    }
    setData(polynomial, "polynomial", '(' + pairs + ')');
}

void translateWave(Entry& wave)
{
    translateFunction1(wave, "level");
    translateFunction1(wave, "amplitude");
    translateFunction1(wave, "scale");
    wave.rename("start", "t0");
    // Release 8 has ESI's form, in which a scalar amplitude multiplies `scale`
    if (!wave.has("scale"))
    {
        renameFunction(wave, "amplitude", "scale");
        wave.set("amplitude", "1");
    }
    wave.keepOnly("type amplitude scale frequency level t0 markSpace");
}

void translateProduct(Entry& product)
{
    if (product.has("xScale"))
    {
        product.at("xScale").refuseName("entry", "xScale");
    }
    translateFunction1(product, "scale");
    translateFunction1(product, "value");
    product.keepOnly("type scale value");
}

struct FunctionType
{
    const char* names;
    void (*translate)(Entry&);
};

const FunctionType functionTypes[] = {
    {"table tableFile csvFile", translateTable},
    {"polynomial", translatePolynomial},
    {"sine square", translateWave},
    {"scale", translateProduct},
    {"zero one linearRamp quadraticRamp halfCosineRamp quarterSineRamp quarterCosineRamp",
     [](Entry& function) { function.keepOnly("type start duration"); }}};

bool isConstant(const Entry& function)
{
    return isAmong(function.word("type"), "constant uniform");
}

} // namespace

void translateFunction1(Entry& owner, const std::string& keyword)
{
    if (!owner.has(keyword))
    {
        return;
    }
    Entry function = gatherFunction(owner, keyword);
    owner.remove(keyword + "Coeffs");
    if (isConstant(function))
    {
        owner.set(keyword, "constant " + dataOf(function, "value"));
        return;
    }
    const FunctionType* type = findRow(functionTypes, function.at("type").word());
    if (!type)
    {
        function.refuseName("function", function.word("type"));
    }
    if (function.has("units"))
    {
        function.at("units").refuse(
            "The units of a function are not translated. Give its values in SI units.");
    }
    type->translate(function);
    owner.at(keyword) = std::move(function);
}

std::string constantValue(const Entry& owner, const std::string& keyword)
{
    const Entry function = gatherFunction(owner, keyword);
    if (!isConstant(function))
    {
        function.refuse("Only a constant can be translated here, and not the function '"
                        + function.word("type") + "'. Give a value.");
    }
    return dataOf(function, "value");
}

void translateRotationSpeed(Entry& owner)
{
    translateFunction1(owner, "omega");
    if (!owner.has("rpm"))
    {
        return;
    }
    translateFunction1(owner, "rpm");
    const double toRadians = M_PI / 30;
    if (owner.at("rpm").isDict)
    {
        Entry omega =
            parseText("type scale; scale " + numberText(toRadians) + ';', owner.at("rpm"));
        omega.key = "omega";
        omega.add(owner.at("rpm"));
        renameFunction(omega, "rpm", "value");
        owner.add(std::move(omega));
    }
    else
    {
        owner.set("omega", "constant " + numberText(toRadians * owner.at("rpm").number()));
    }
    owner.remove("rpm");
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
