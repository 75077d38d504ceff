// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "Lexer.H"

#include <list>
#include <stdexcept>

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- What cannot be read or translated: where it stands, the reason and the remedy
struct Refusal : std::runtime_error
{
    Refusal(const std::string& place, const std::string& reason)
        : std::runtime_error(place + ":\n    " + reason)
    {
    }
};

//- A keyword with its value, or a dictionary. A whole file is one too.
class Entry
{
public:
    //- With its quotes, if it is a pattern
    std::string key;

    bool isDict = true;
    Tokens value;
    std::list<Entry> entries;

    std::string file;
    int line = 0;

    //- An argument of #includeFunc, which its file cannot override
    bool isArgument = false;

    //- An empty dictionary that messages place where this entry is
    Entry blank(const std::string& newKey) const;

    //- Null if there is none
    Entry* find(const std::string& name);
    const Entry* find(const std::string& name) const;

    //- Whether the key is a pattern that covers the name
    bool covers(const std::string& name) const;

    bool has(const std::string& name) const { return find(name); }

    //- These refuse an entry that is missing
    Entry& at(const std::string& name);
    const Entry& at(const std::string& name) const;

    //- The first token of the value
    std::string word() const;
    std::string word(const std::string& name, const std::string& fallback = "") const;
    bool isOn(const std::string& name, bool fallback = false) const;

    //- The last token of the value, which must be a number
    double number() const;

    //- The value, or the entries of a dictionary
    std::string text() const;

    //- Replaces an entry of the same key, or merges into it if both are dictionaries
    Entry& add(Entry entry);

    Entry& set(const std::string& name, const std::string& text);
    void addMissing(const Entry& others);

    //- These take keywords that are separated by spaces
    void remove(const std::string& names);
    void keepOnly(const std::string& names);

    void rename(const std::string& from, const std::string& to);

    //- Lifts the entries of a sub-dictionary `type` or `typeCoeffs` into this one
    void flatten(const std::string& type);

    [[noreturn]] void refuse(const std::string& reason) const;

    //- For a type, a model or a function that the entry names
    [[noreturn]] void refuseName(const std::string& kind, const std::string& name) const;

    void warn(const std::string& text, const char* kind = "Warning") const;
};

enum class Layout
{
    indented,

    //- Each entry on the line where the user wrote it, so that OpenFOAM's messages point there
    originalLines
};

//- Refuses a value that could not be read
std::string print(const Entry& dictionary, Layout layout, bool binary);

//- The row of a table whose `names` include this one, or null
template<class Row, std::size_t size>
const Row* findRow(const Row (&table)[size], const std::string& name)
{
    for (const Row& row : table)
    {
        if (isAmong(name, row.names))
        {
            return &row;
        }
    }
    return nullptr;
}

//- A file is read several times, and its warnings should appear once
void sayOnce(const std::string& text);

} // namespace foundation
} // namespace collocated
} // namespace Foam
