// SPDX-License-Identifier: GPL-3.0-or-later

#include "Parser.H"

#include "IFstream.H"
#include "inputLimits.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

std::string readText(const std::string& path, const std::size_t mostBytes)
{
    IFstream file(path);
    std::string text;
    std::vector<char> block(std::min<std::size_t>(mostBytes, 1 << 16));
    while (text.size() < mostBytes
           && file.stdStream().read(block.data(), std::streamsize(block.size())).gcount() > 0)
    {
        text.append(block.data(), file.stdStream().gcount());
    }
    const std::string byteOrderMark = "\xEF\xBB\xBF";
    text.erase(0, text.compare(0, 3, byteOrderMark) == 0 ? 3 : 0);
    return text;
}

namespace
{

void skipDictionary(Lexer& lexer)
{
    int depth = 0;
    do
    {
        const Token token = lexer.next();
        depth += token.is('{') - token.is('}');
    } while (depth > 0 && lexer.peek());
}

} // namespace

Header::Header(const std::string& text)
{
    Lexer lexer(text);
    if (lexer.peek() != 'F' || lexer.next().text != "FoamFile" || !lexer.next().is('{'))
    {
        return;
    }
    for (Token key = lexer.next(); key.kind == Token::word; key = lexer.next())
    {
        // ESI's meshes list their zones in such a dictionary, which nothing here needs
        if (lexer.peek() == '{')
        {
            skipDictionary(lexer);
            continue;
        }
        Tokens& value = entries.set(key.text, "").value;
        for (Token token = lexer.next(); !token.is(';') && token.kind != Token::end;
             token = lexer.next())
        {
            value.push_back(token);
        }
    }
    end = lexer.position();
}

std::string Header::translated() const
{
    Entry complete = entries;
    complete.addMissing(
        parseText("version 2.0; format ascii; class dictionary; object unnamed;", entries));
    std::string text = print(complete, Layout::originalLines, false);
    text.back() = '}';
    return "FoamFile {" + text;
}

Entry parseFile(const std::string& path)
{
    Entry root;
    root.file = path;
    Parser(root).readFile(path);
    return root;
}

Entry parseText(const std::string& text, const Entry& place)
{
    Entry root = place.blank(place.key);
    Parser(root).readSource(text, place.file, place.line);
    return root;
}

Parser::Parser(Entry& root, const Parser* parent)
    : scopes_{&root}, depth_(parent ? parent->depth_ : 0)
{
}

void Parser::readFile(const std::string& path)
{
    const std::string text = readText(path);
    const std::string excess = findExcess(text, double(text.size()));
    const int mostLevels = 100;
    const int mostFiles = 10000;
    Source source{Lexer(text), path, 0};
    if (!excess.empty())
    {
        entryAt(source, "").refuse("The file has " + excess);
    }
    if (++depth_ > mostLevels || ++includedFiles_ > mostFiles)
    {
        entryAt(source, "")
            .refuse("The file includes itself, directly or through other files. Remove the "
                    "#include that leads back to it.");
    }
    const Header header(text);
    source.lexer.skipTo(header.end);
    source.lexer.binary = header.isBinary();
    readEntries(source, false);
    --depth_;
}

void Parser::readSource(const std::string& text, const std::string& file, const int line)
{
    Source source{Lexer(text), file, std::max(line, 1)};
    source.lexer.binary = Header(text).isBinary();
    readEntries(source, false);
}

Entry Parser::entryAt(const Source& source, const std::string& key) const
{
    Entry entry;
    entry.key = key;
    entry.file = source.file;
    entry.line = source.fixedLine ? source.fixedLine : source.lexer.line();
    return entry;
}

void Parser::addUnreadable(Entry entry, const std::string& reason)
{
    entry.isDict = false;
    entry.value = {{Token::unreadable, reason}};
    scope().add(std::move(entry));
}

void Parser::within(Entry& dictionary, const std::function<void()>& read)
{
    scopes_.push_back(&dictionary);
    read();
    scopes_.pop_back();
}

void Parser::readEntries(Source& source, const bool inBraces)
{
    for (Token token = source.lexer.next();; token = source.lexer.next())
    {
        // The Foundation's parser ends at either, whichever it expects
        if (token.is('}') || token.kind == Token::end)
        {
            if (inBraces && !token.is('}'))
            {
                scope().warn(
                    "Its { is never closed, so it takes in the rest of the file. Add the }.");
            }
            else if (!inBraces && token.is('}') && source.lexer.peek())
            {
                entryAt(source, "")
                    .warn(
                        "This } closes nothing, and the rest of the file is not read. Remove it.");
            }
            return;
        }
        // The entries may stand in a list, as the patches of a mesh do
        const bool ofList =
            token.is('(') || token.is(')') || (token.isNumber() && source.lexer.peek() == '(');
        if (token.is(';') || ofList)
        {
            continue;
        }
        if (token.kind != Token::word && token.kind != Token::quoted)
        {
            entryAt(source, "")
                .refuse("A keyword should stand where '" + token.text.substr(0, 40)
                        + "' does. Look for a stray bracket or semicolon.");
        }
        if (token.startsWith('#'))
        {
            obey(source, token.text);
        }
        else
        {
            readEntry(source, token);
        }
    }
}

void Parser::readEntry(Source& source, const Token& keyword)
{
    Entry entry = entryAt(source, keyword.text);
    const bool opensDictionary = source.lexer.peek() == '{';
    if (keyword.startsWith('$'))
    {
        const Entry* variable = findVariable(keyword.text, true);
        if (!variable || variable->isDict == opensDictionary)
        {
            addUnreadable(entry, "There is no dictionary of this name before it. Define one.");
        }
        else if (opensDictionary)
        {
            entry.key = variable->text();
        }
        else
        {
            for (Entry& each : std::list<Entry>(variable->entries))
            {
                scope().add(std::move(each));
            }
        }
        if (!opensDictionary)
        {
            return;
        }
    }
    if (opensDictionary)
    {
        source.lexer.next();
        within(scope().add(std::move(entry)), [&]() { readEntries(source, true); });
        return;
    }
    readValue(source, entry);
    scope().add(std::move(entry));
}

void Parser::readValue(Source& source, Entry& entry)
{
    entry.isDict = false;
    int depth = 0;
    for (Token token = source.lexer.next(); !token.is(';') || depth > 0;
         token = source.lexer.next())
    {
        depth += (token.is('(') || token.is('{')) - (token.is(')') || token.is('}'));
        if (token.kind == Token::end || depth < 0)
        {
            entry.refuse("The entry does not end. Close its brackets, and add the semicolon.");
        }
        const bool alone =
            token.startsWith('$') && entry.value.empty() && source.lexer.peek() == ';';
        const Entry* variable = alone ? findVariable(token.text) : nullptr;
        if (variable && variable->isDict)
        {
            entry.isDict = true;
            entry.entries = variable->entries;
        }
        else
        {
            appendExpanded(source, std::move(token), entry.value);
        }
    }
}

void Parser::appendExpanded(Source& source, Token token, Tokens& value)
{
    if (token.startsWith('$'))
    {
        const Tokens tokens = valueOfVariable(token.text);
        value.insert(value.end(), tokens.begin(), tokens.end());
    }
    else
    {
        value.push_back(token.startsWith('#') ? evaluate(source, token.text) : std::move(token));
    }
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
