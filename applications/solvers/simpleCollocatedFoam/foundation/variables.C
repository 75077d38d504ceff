// SPDX-License-Identifier: GPL-3.0-or-later

// The variables of a dictionary: $name, $a/b, $../a, $!a, $file!a, and the older $a.b, $..a and $:a

#include "OSspecific.H"
#include "Parser.H"

#include <algorithm>
#include <sstream>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

//- Without the dollar, any braces, and any <type>
std::string variableName(const std::string& reference)
{
    const std::string name =
        reference[1] == '{' ? reference.substr(2, reference.size() - 3) : reference.substr(1);
    return name[0] == '<' ? name.substr(name.find('>') + 1) : name;
}

std::string withSlashes(const std::string& dotted)
{
    const std::size_t dots = std::min(dotted.find_first_not_of('.'), dotted.size());
    std::string path = dotted.substr(dots);
    std::replace(path.begin(), path.end(), '.', '/');
    for (std::size_t i = 0; i < dots; ++i)
    {
        path.insert(0, i == 0 ? "./" : "../");
    }
    return path;
}

//- In the last of the scopes, or in any. A pattern that is still being read does not match itself.
const Entry* findInScopes(std::vector<const Entry*>& scopes, const std::string& name,
                          const bool outwards, const bool byPattern)
{
    const Entry* left = nullptr;
    while (!scopes.empty())
    {
        const Entry* found = scopes.back()->find(name);
        const std::list<Entry>& entries = scopes.back()->entries;
        for (auto each = entries.rbegin(); byPattern && !found && each != entries.rend(); ++each)
        {
            found = &*each != left && each->covers(name) ? &*each : nullptr;
        }
        if (found || !outwards)
        {
            return found;
        }
        left = scopes.back();
        scopes.pop_back();
    }
    return nullptr;
}

const Entry* findByPath(std::vector<const Entry*> scopes, const std::string& path,
                        const bool byPattern)
{
    std::istringstream parts(path);
    bool outwards = true;
    for (std::string part; !scopes.empty() && std::getline(parts, part, '/'); outwards = false)
    {
        if (part == "..")
        {
            scopes.pop_back();
        }
        else if (part != ".")
        {
            const Entry* found = findInScopes(scopes, part, outwards, byPattern);
            if (!found)
            {
                return nullptr;
            }
            scopes.push_back(found);
        }
    }
    return scopes.empty() || path.empty() ? nullptr : scopes.back();
}

} // namespace

const Entry* Parser::findVariable(const std::string& reference, const bool byPattern)
{
    std::string path = expand(variableName(reference));
    std::vector<const Entry*> scopes(scopes_.begin(), scopes_.end());
    const std::size_t mark = path[0] == ':' ? 0 : path.find('!');
    if (mark == 0)
    {
        scopes.resize(1);
    }
    else if (mark != std::string::npos)
    {
        const fileName given(path.substr(0, mark));
        const fileName file = given.isAbsolute() ? given : fileName(scopes[0]->file).path() / given;
        otherFiles_.emplace_back();
        otherFiles_.back().file = file;
        Parser(otherFiles_.back(), this).readFile(file);
        scopes = {&otherFiles_.back()};
    }
    path.erase(0, mark + 1);
    const Entry* found = findByPath(scopes, path, byPattern);
    return found ? found : findByPath(scopes, withSlashes(path), byPattern);
}

Tokens Parser::valueOfVariable(const std::string& reference)
{
    const Entry* variable = findVariable(reference);
    if (variable)
    {
        return variable->isDict ? tokensOf(variable->text()) : variable->value;
    }
    const std::string ofEnvironment = getEnv(variableName(reference));
    return ofEnvironment.empty()
               ? Tokens{{Token::unreadable, "The variable " + reference
                                                + " is not defined before it is used. Define it."}}
               : tokensOf(ofEnvironment);
}

// What has no value stays as it is written. Only within braces may a name hold a slash.
std::string Parser::expand(const std::string& text)
{
    std::string expanded;
    std::size_t done = 0;
    for (std::size_t at = text.find('$'); at != std::string::npos; at = text.find('$', done))
    {
        const std::size_t name =
            text[at + 1] == '<' ? std::min(text.find('>', at), text.size()) + 1 : at + 1;
        const char* const ofName =
            "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_!";
        const std::size_t end = text[at + 1] == '{'
                                    ? std::min(text.find('}', at), text.size() - 1) + 1
                                    : std::min(text.find_first_not_of(ofName, name), text.size());
        const std::string reference = text.substr(at, end - at);
        expanded += text.substr(done, at - done);
        std::string separator;
        for (const Token& token : valueOfVariable(reference))
        {
            expanded +=
                separator + (token.kind == Token::unreadable ? reference : token.unquoted());
            separator = " ";
        }
        done = end;
    }
    return expanded + text.substr(done);
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
