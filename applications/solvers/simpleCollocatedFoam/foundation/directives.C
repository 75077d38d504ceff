// SPDX-License-Identifier: GPL-3.0-or-later

// #include and its relatives, the conditions, #remove, #neg and #calc

#include "OSspecific.H"
#include "Parser.H"
#include "calculate.H"
#include "templates.H"

#include <algorithm>
#include <cstring>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

//- What stands between the commas in the outer brackets of a call
std::vector<std::string> argumentsOf(const std::string& call)
{
    std::vector<std::string> arguments;
    int depth = 0;
    for (const char c : call)
    {
        depth -= c == ')';
        if ((c == '(' && depth == 0) || (c == ',' && depth == 1))
        {
            arguments.emplace_back();
        }
        else if (depth > 0)
        {
            arguments.back() += c;
        }
        depth += c == '(';
    }
    return arguments;
}

std::string asKeyword(std::string text)
{
    const auto isInvalid = [](const char c) { return !Foam::word::valid(c); };
    text.erase(std::remove_if(text.begin(), text.end(), isInvalid), text.end());
    return text;
}

} // namespace

void Parser::obey(Source& source, const std::string& directive)
{
    if (isAmong(directive, "#include #includeIfPresent #includeEtc"))
    {
        include(source, directive);
    }
    else if (isAmong(directive, "#includeFunc #includeModel #includeConstraint"))
    {
        includeCall(source, directive);
    }
    else if (isAmong(directive, "#if #ifeq"))
    {
        if (!readCondition(source, directive))
        {
            skipBranch(source, false);
        }
    }
    else if (isAmong(directive, "#else #elif"))
    {
        skipBranch(source, true);
    }
    else if (directive == "#remove")
    {
        const bool several = source.lexer.peek() == '(';
        do
        {
            const Entry unwanted = entryAt(source, source.lexer.next().text);
            scope().entries.remove_if(
                [&](const Entry& each)
                { return each.key == unwanted.key || unwanted.covers(each.key); });
        } while (several && source.lexer.peek() && source.lexer.peek() != ')');
    }
    else if (isAmong(directive, "#inputSyntax #inputMode"))
    {
        const std::string mode = source.lexer.next().text;
        if (!isAmong(mode, "slash dot merge default"))
        {
            entryAt(source, directive).refuseName("input mode", mode);
        }
    }
    else if (!isAmong(directive, "#endif #print #dump"))
    {
        addUnreadable(entryAt(source, directive), evaluate(source, directive).text);
    }
}

bool Parser::readCondition(Source& source, const std::string& directive)
{
    Entry condition = entryAt(source, directive);
    const bool bracketed = source.lexer.peek() == '(';
    for (int i = 0; i < (directive == "#ifeq" ? 2 : 1) + 2 * bracketed; ++i)
    {
        const Token token = source.lexer.next();
        if (token.kind != Token::punctuation)
        {
            Tokens expanded;
            appendExpanded(source, token, expanded);
            condition.value.push_back(expanded.empty() ? token : expanded[0]);
        }
    }
    if (condition.text().empty())
    {
        condition.refuse("The condition is missing. Add it.");
    }
    const Token& first = condition.value.front();
    const Token& last = condition.value.back();
    if (directive != "#ifeq")
    {
        return first.isNumber() ? first.number() != 0 : isAmong(first.text, "yes on true");
    }
    return first.isNumber() && last.isNumber() ? first.number() == last.number()
                                               : first.unquoted() == last.unquoted();
}

void Parser::skipBranch(Source& source, const bool toEnd)
{
    for (int depth = 0; source.lexer.peek();)
    {
        const std::string text = source.lexer.next().text;
        depth += isAmong(text, "#if #ifeq") - (text == "#endif");
        if (depth < 0
            || (depth == 0 && !toEnd
                && (text == "#else" || (text == "#elif" && readCondition(source, text)))))
        {
            return;
        }
    }
    entryAt(source, "").refuse("A condition has no #endif. Add it.");
}

void Parser::addTemplate(const Source& source, const std::string& text)
{
    Entry defaults = entryAt(source, "");
    within(defaults, [&]() { readSource(text, source.file, defaults.line); });
    scope().addMissing(defaults);
}

void Parser::include(Source& source, const std::string& directive)
{
    const Entry place = entryAt(source, directive);
    const fileName given(expand(source.lexer.next().unquoted()));
    const fileName path = given.isAbsolute() ? given : fileName(source.file).path() / given;
    if (directive == "#includeEtc" && !etcFile(given.name()).empty())
    {
        addTemplate(source, etcFile(given.name()));
    }
    else if (directive == "#includeEtc")
    {
        addUnreadable(place, "The Foundation's file " + given
                                 + " is not known here. Write its entries in its place.");
    }
    else if (isFile(path))
    {
        readFile(path);
    }
    else if (directive == "#include")
    {
        addUnreadable(place, "There is no file " + path + ". Correct the name.");
    }
}

// Arguments with no name are fields
void Parser::readArguments(const Source& source, const std::string& call, Entry& entry)
{
    std::string fields;
    for (const std::string& argument : argumentsOf(call))
    {
        const std::size_t equals = argument.find('=');
        const std::string name =
            equals == std::string::npos ? "field" : asKeyword(argument.substr(0, equals));
        const std::string value = argument.substr(equals + 1);
        if (isAmong(name, "fields objects") && value.find('(') != std::string::npos)
        {
            fields +=
                ' ' + value.substr(value.find('(') + 1, value.rfind(')') - value.find('(') - 1);
        }
        else if (name == "field")
        {
            fields += asKeyword(value) == "print" ? "" : ' ' + value;
        }
        else
        {
            std::string text = name;
            readSource(text.append(" ").append(value).append("\n;"), source.file, entry.line);
        }
    }
    const std::vector<std::string> names = wordsOf(expand(fields));
    if (!names.empty())
    {
        entry.set("fields", '(' + expand(fields) + ')');
        entry.set("objects", entry.at("fields").text());
    }
    if (names.size() == 1)
    {
        entry.set("field", names[0]);
    }
    for (Entry& each : entry.entries)
    {
        each.isArgument = true;
    }
}

void Parser::includeCall(Source& source, const std::string& directive)
{
    Entry entry = entryAt(source, "");
    const std::string call = source.lexer.nextCall();
    const std::string name = call.substr(0, call.find('('));
    const fileName own =
        getEnv("FOAM_CASE") / (directive == "#includeModel" ? "constant" : "system") / name;
    within(entry,
           [&]()
           {
               readArguments(source, call, entry);
               const std::string given =
                   entry.word("funcName", takesNameAsPlace(name, entry) ? "" : entry.word("name"));
               entry.key = asKeyword(given.empty() ? expand(call) : given);
               if (isFile(own))
               {
                   readFile(own);
               }
               else
               {
                   addTemplate(source, directive == "#includeFunc" ? functionTemplate(name)
                                                                   : "type " + name + ';');
               }
           });
    for (Entry& each : entry.entries)
    {
        each.isArgument = false;
    }
    scope().add(std::move(entry));
}

Token Parser::evaluate(Source& source, const std::string& directive)
{
    if (directive == "#calc")
    {
        return calculate(expand(source.lexer.next().unquoted()));
    }
    if (directive == "#neg")
    {
        Tokens operand;
        appendExpanded(source, source.lexer.next(), operand);
        return operand.size() == 1 && operand[0].isNumber()
                   ? Token{Token::word, numberText(-operand[0].number())}
                   : Token{Token::unreadable,
                           "#neg is translated only for a number. Write the value."};
    }

    // The arguments of an unknown directive
    for (int depth = 0;
         source.lexer.peek() && (depth > 0 || std::strchr("{\"", source.lexer.peek()));)
    {
        const Token token = source.lexer.next();
        depth += token.is('{') - token.is('}');
    }
    return {Token::unreadable, "The directive " + directive
                                   + " has no translation here. Write the values that it gives."};
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
