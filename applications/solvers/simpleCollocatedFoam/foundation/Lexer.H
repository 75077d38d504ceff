// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include <string>
#include <vector>

namespace Foam
{
namespace collocated
{
namespace foundation
{

struct Token
{
    enum Kind
    {
        end,

        //- A word, a number, a variable or a directive
        word,
        quoted,
        punctuation,

        //- Anything in square brackets
        units,

        //- The whole of a list such as `List<scalar> 2(1 2)`
        asciiList,
        binaryList,

        //- Stands for what could not be read. Its text is the reason.
        unreadable
    };

    Kind kind;
    std::string text;

    bool is(const char c) const { return kind == punctuation && text[0] == c; }
    bool startsWith(const char c) const { return kind == word && text[0] == c; }
    bool isList() const { return kind == asciiList || kind == binaryList; }
    bool isNumber() const;
    double number() const { return std::strtod(text.c_str(), nullptr); }
    std::string unquoted() const { return kind == quoted ? text.substr(1, text.size() - 2) : text; }
};

using Tokens = std::vector<Token>;

//- With all its digits
std::string numberText(double number);

//- The same list of a field, scaled, and in this format
Token convertList(const Token& list, bool binary, double factor = 1);

//- Splits a text into tokens. The text must outlive it.
class Lexer
{
public:
    explicit Lexer(const std::string& text, const int line = 1) : text_(text), line_(line) {}

    Token next();

    //- The first character of the next token; zero at the end
    char peek();

    //- A name and any arguments in brackets after it, as they are written
    std::string nextCall();

    int line() const { return line_; }
    std::size_t position() const { return at_; }
    void skipTo(const std::size_t position) { takeUpTo(position); }

    //- Whether lists hold raw bytes
    bool binary = false;

private:
    std::string takeUpTo(std::size_t end);
    std::size_t after(const char* closing, std::size_t from) const;
    std::size_t afterBrackets(char opening, char closing, std::size_t from) const;
    std::size_t endOfString() const;
    std::size_t endOfWord() const;
    Token withList(Token type);

    const std::string& text_;
    std::size_t at_ = 0;
    int line_;
};

Tokens tokensOf(const std::string& text);

//- Separated by spaces in the text
std::vector<std::string> wordsOf(const std::string& text);
bool isAmong(const std::string& word, const std::string& words);

} // namespace foundation
} // namespace collocated
} // namespace Foam
