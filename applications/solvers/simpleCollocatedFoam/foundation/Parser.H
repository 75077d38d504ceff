// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

// The dictionaries of OpenFOAM Foundation have a syntax that ESI's parser does not read: scopes
// with / and !, units, other directives, and function objects with arguments over several lines.

#include "Entry.H"

#include <functional>

namespace Foam
{
namespace collocated
{
namespace foundation
{

//- The text of a file, which may be compressed; or only its start
std::string readText(const std::string& path, std::size_t mostBytes = std::string::npos);

//- The FoamFile dictionary of a text, and where it ends. That is zero if there is none.
struct Header
{
    explicit Header(const std::string& text);

    bool isBinary() const { return entries.word("format") == "binary"; }

    //- On one line, and with the version that ESI's older releases demand
    std::string translated() const;

    Entry entries;
    std::size_t end = 0;
};

//- With its variables and directives expanded, and without its header. What cannot be expanded is
//  refused only if it is used.
Entry parseFile(const std::string& path);

//- Entries that stand in a text, or in the list that is an entry's value. Messages place them at
//  that entry.
Entry parseText(const std::string& text, const Entry& place);

class Parser
{
public:
    //- Reads into `root`. A parser that reads a file for another has that one as its `parent`.
    explicit Parser(Entry& root, const Parser* parent = nullptr);

    void readFile(const std::string& path);
    void readSource(const std::string& text, const std::string& file, int line);

private:
    struct Source
    {
        Lexer lexer;
        std::string file;

        //- Where a text that is not in the file is placed; else zero
        int fixedLine;
    };

    // Parser.C
    void readEntries(Source& source, bool inBraces);
    void readEntry(Source& source, const Token& keyword);
    void readValue(Source& source, Entry& entry);
    void appendExpanded(Source& source, Token token, Tokens& value);
    void within(Entry& dictionary, const std::function<void()>& read);
    Entry entryAt(const Source& source, const std::string& key) const;
    void addUnreadable(Entry entry, const std::string& reason);
    Entry& scope() { return *scopes_.back(); }

    // variables.C
    const Entry* findVariable(const std::string& reference, bool byPattern = false);
    Tokens valueOfVariable(const std::string& reference);
    std::string expand(const std::string& text);

    // directives.C
    void obey(Source& source, const std::string& directive);
    bool readCondition(Source& source, const std::string& directive);
    void skipBranch(Source& source, bool toEnd);
    void include(Source& source, const std::string& directive);
    void includeCall(Source& source, const std::string& directive);
    void readArguments(const Source& source, const std::string& call, Entry& entry);
    void addTemplate(const Source& source, const std::string& text);
    Token evaluate(Source& source, const std::string& directive);

    std::vector<Entry*> scopes_;

    //- The files that variables have named
    std::list<Entry> otherFiles_;

    int depth_;
    int includedFiles_ = 0;
};

} // namespace foundation
} // namespace collocated
} // namespace Foam
