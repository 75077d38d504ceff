// SPDX-License-Identifier: GPL-3.0-or-later

#include "Entry.H"

#include "IOstreams.H"
#include "OSspecific.H"
#include "regExp.H"

#include <algorithm>
#include <set>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

std::string placeOf(const Entry& entry)
{
    const std::string root = getEnv("FOAM_CASE") + '/';
    std::string place =
        entry.file.substr(entry.file.compare(0, root.size(), root) == 0 ? root.size() : 0);
    place += entry.line > 0 ? ", line " + std::to_string(entry.line) : "";
    return entry.key.empty() ? place : place + ", entry " + entry.key;
}

class Printer
{
public:
    Printer(const Entry& dictionary, const Layout layout, const bool binary)
        : file_(dictionary.file), layout_(layout), binary_(binary)
    {
    }

    void printEntries(const Entry& dictionary, const std::size_t depth)
    {
        for (const Entry& entry : dictionary.entries)
        {
            moveTo(entry, depth);
            text += entry.key;
            if (entry.isDict)
            {
                moveTo(entry, depth);
                text += '{';
                printEntries(entry, depth + 1);
                moveTo(entry, depth);
            }
            else
            {
                text += ' ';
                printValue(entry);
            }
            text += entry.isDict ? '}' : ';';
        }
    }

    void printValue(const Entry& entry)
    {
        const Token* previous = nullptr;
        for (const Token& token : entry.value)
        {
            if (token.kind == Token::unreadable)
            {
                entry.refuse(token.text);
            }
            text += previous && !previous->is('(') && !token.is(')') ? " " : "";
            const bool converted = token.isList() && (token.kind == Token::binaryList) != binary_;
            text += converted ? convertList(token, binary_).text : token.text;
            line_ += binary_ ? 0 : int(std::count(token.text.begin(), token.text.end(), '\n'));
            previous = &token;
        }
    }

    std::string text;

private:
    void moveTo(const Entry& entry, const std::size_t depth)
    {
        if (layout_ == Layout::indented)
        {
            text += '\n' + std::string(4 * depth, ' ');
            return;
        }
        const int lines = entry.file == file_ ? std::max(entry.line - line_, 0) : 0;
        text += std::string(lines, '\n') + ' ';
        line_ += lines;
    }

    const std::string file_;
    const Layout layout_;
    const bool binary_;
    int line_ = 1;
};

} // namespace

Entry Entry::blank(const std::string& newKey) const
{
    Entry entry;
    entry.key = newKey;
    entry.file = file;
    entry.line = line;
    return entry;
}

const Entry* Entry::find(const std::string& name) const
{
    const auto found = std::find_if(entries.begin(), entries.end(),
                                    [&](const Entry& entry) { return entry.key == name; });
    return found == entries.end() ? nullptr : &*found;
}

Entry* Entry::find(const std::string& name)
{
    return const_cast<Entry*>(static_cast<const Entry&>(*this).find(name));
}

bool Entry::covers(const std::string& name) const
{
    return key.size() > 2 && key[0] == '"' && regExp(key.substr(1, key.size() - 2)).match(name);
}

const Entry& Entry::at(const std::string& name) const
{
    if (!has(name))
    {
        // A directive that failed may have been meant to supply it
        text();
        refuse("The entry " + name + " is missing. Add it.");
    }
    return *find(name);
}

Entry& Entry::at(const std::string& name)
{
    return const_cast<Entry&>(static_cast<const Entry&>(*this).at(name));
}

std::string Entry::word() const
{
    if (!value.empty() && value[0].kind == Token::unreadable)
    {
        refuse(value[0].text);
    }
    return value.empty() ? "" : value[0].unquoted();
}

std::string Entry::word(const std::string& name, const std::string& fallback) const
{
    return has(name) ? find(name)->word() : fallback;
}

bool Entry::isOn(const std::string& name, const bool fallback) const
{
    return has(name) ? isAmong(word(name), "yes on true y t 1") : fallback;
}

double Entry::number() const
{
    if (value.empty() || !value.back().isNumber())
    {
        refuse("Only a constant can be translated here, and not '" + text() + "'. Give a number.");
    }
    return value.back().number();
}

std::string Entry::text() const
{
    Printer printer(*this, Layout::indented, false);
    printer.printEntries(*this, 0);
    printer.printValue(*this);
    return printer.text;
}

Entry& Entry::add(Entry entry)
{
    Entry* present = find(entry.key);
    if (!present)
    {
        entries.push_back(std::move(entry));
        return entries.back();
    }
    if (present->isDict && entry.isDict)
    {
        for (Entry& each : entry.entries)
        {
            present->add(std::move(each));
        }
    }
    else if (!present->isArgument)
    {
        *present = std::move(entry);
    }
    return *present;
}

Entry& Entry::set(const std::string& name, const std::string& text)
{
    Tokens tokens = tokensOf(text);
    Entry& entry = has(name) ? at(name) : add(blank(name));
    entry.isDict = false;
    entry.entries.clear();
    entry.value = std::move(tokens);
    return entry;
}

void Entry::addMissing(const Entry& others)
{
    for (const Entry& other : others.entries)
    {
        if (!has(other.key))
        {
            add(other);
        }
    }
}

void Entry::remove(const std::string& names)
{
    entries.remove_if([&](const Entry& entry) { return isAmong(entry.key, names); });
}

// A directive or a variable that failed stays, so that it is reported
void Entry::keepOnly(const std::string& names)
{
    entries.remove_if(
        [&](const Entry& entry)
        { return !isAmong(entry.key, names) && entry.key[0] != '#' && entry.key[0] != '$'; });
}

void Entry::rename(const std::string& from, const std::string& to)
{
    if (has(from) && from != to)
    {
        remove(to);
        at(from).key = to;
    }
}

void Entry::flatten(const std::string& type)
{
    for (const std::string& name : {type + "Coeffs", type})
    {
        if (has(name) && at(name).isDict)
        {
            std::list<Entry> inner = std::move(at(name).entries);
            remove(name);
            for (Entry& each : inner)
            {
                add(std::move(each));
            }
        }
    }
}

void Entry::refuse(const std::string& reason) const
{
    throw Refusal(placeOf(*this), reason);
}

void Entry::refuseName(const std::string& kind, const std::string& name) const
{
    refuse("The " + kind + " '" + name
           + "' of OpenFOAM Foundation has no translation here. "
             "Choose one of those in docs/foundation.md, or use the Foundation's solver.");
}

void Entry::warn(const std::string& text, const char* kind) const
{
    sayOnce(std::string("--> ") + kind + " in " + placeOf(*this) + ":\n    " + text);
}

std::string print(const Entry& dictionary, const Layout layout, const bool binary)
{
    Printer printer(dictionary, layout, binary);
    printer.printEntries(dictionary, 0);
    return std::move(printer.text) + '\n';
}

void sayOnce(const std::string& text)
{
    static std::set<std::string> said;
    if (said.insert(text).second)
    {
        Info << nl << text.c_str() << nl << endl;
    }
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
