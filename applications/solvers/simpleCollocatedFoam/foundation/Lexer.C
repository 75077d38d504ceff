// SPDX-License-Identifier: GPL-3.0-or-later

#include "Lexer.H"

#include "label.H"

#include <algorithm>
#include <cstring>
#include <map>

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

struct ElementType
{
    std::size_t components;
    std::size_t bytes;
};

//- By the start of a list. Null if its elements are not numbers.
const ElementType* elementTypeOf(const std::string& list)
{
    static const std::map<std::string, ElementType> types{
        {"List<scalar>", {1, sizeof(double)}},
        {"List<vector>", {3, sizeof(double)}},
        {"List<sphericalTensor>", {1, sizeof(double)}},
        {"List<symmTensor>", {6, sizeof(double)}},
        {"List<tensor>", {9, sizeof(double)}},
        {"List<label>", {1, sizeof(label)}},
        {"List<bool>", {1, 1}}};
    const auto found = types.find(list.substr(0, list.find('>') + 1));
    return found == types.end() ? nullptr : &found->second;
}

bool isBlank(const char c)
{
    return std::isspace(static_cast<unsigned char>(c));
}

std::vector<double> numbersIn(const Token& list, const std::size_t count)
{
    const std::size_t opening = list.text.find_first_of("({");
    std::vector<double> numbers;
    if (opening != std::string::npos && list.kind == Token::binaryList && list.text[opening] == '(')
    {
        numbers.resize(std::min(count, (list.text.size() - opening - 1) / sizeof(double)));
        std::memcpy(numbers.data(), &list.text[opening + 1], numbers.size() * sizeof(double));
        return numbers;
    }
    Lexer lexer(list.text);
    lexer.skipTo(std::min(opening, list.text.size()));
    for (Token token = lexer.next(); token.kind != Token::end; token = lexer.next())
    {
        if (token.isNumber())
        {
            numbers.push_back(token.number());
        }
    }
    // N{value} repeats one element
    for (std::size_t i = 0; !numbers.empty() && list.text[opening] == '{' && numbers.size() < count;
         ++i)
    {
        numbers.push_back(numbers[i]);
    }
    return numbers;
}

} // namespace

bool Token::isNumber() const
{
    char* rest = nullptr;
    std::strtod(text.c_str(), &rest);
    return kind == word && *rest == 0 && !std::isalpha(static_cast<unsigned char>(text[0]));
}

std::string numberText(const double number)
{
    char text[32];
    std::snprintf(text, sizeof(text), "%.17g", number);
    return text;
}

Token convertList(const Token& list, const bool binary, const double factor)
{
    const std::string type = list.text.substr(0, list.text.find('>') + 1);
    const std::size_t components = elementTypeOf(type)->components;
    std::vector<double> numbers =
        numbersIn(list, components * std::strtoul(&list.text[type.size()], nullptr, 10));
    for (double& number : numbers)
    {
        number *= factor;
    }

    std::string text = type + ' ' + std::to_string(numbers.size() / components);
    if (binary)
    {
        const std::string bytes(reinterpret_cast<const char*>(numbers.data()),
                                numbers.size() * sizeof(double));
        return {Token::binaryList, numbers.empty() ? text : text + '(' + bytes + ')'};
    }
    const bool bracketed = type != "List<scalar>";
    text += '(';
    for (std::size_t i = 0; i < numbers.size(); ++i)
    {
        text += bracketed && i % components == 0 ? "(" : "";
        text += numberText(numbers[i]);
        text += bracketed && (i + 1) % components == 0 ? ") " : " ";
    }
    return {Token::asciiList, text + ')'};
}

std::string Lexer::takeUpTo(const std::size_t end)
{
    std::string taken = text_.substr(at_, end - at_);
    line_ += int(std::count(taken.begin(), taken.end(), '\n'));
    at_ += taken.size();
    return taken;
}

std::size_t Lexer::after(const char* closing, const std::size_t from) const
{
    const std::size_t found = text_.find(closing, from);
    return found == std::string::npos ? text_.size() : found + std::strlen(closing);
}

std::size_t Lexer::afterBrackets(const char opening, const char closing, std::size_t from) const
{
    int depth = 0;
    do
    {
        depth += (text_[from] == opening) - (text_[from] == closing);
    } while (++from < text_.size() && depth > 0);
    return from;
}

char Lexer::peek()
{
    while (at_ < text_.size())
    {
        if (isBlank(text_[at_]))
        {
            line_ += text_[at_++] == '\n';
        }
        else if (text_.compare(at_, 2, "//") == 0 || text_.compare(at_, 2, "/*") == 0)
        {
            takeUpTo(after(text_[at_ + 1] == '/' ? "\n" : "*/", at_ + 2));
        }
        else
        {
            return text_[at_];
        }
    }
    return 0;
}

std::size_t Lexer::endOfString() const
{
    std::size_t end = at_ + 1;
    while (end < text_.size() && text_[end] != '"')
    {
        end += text_[end] == '\\' ? 2 : 1;
    }
    return end + 1;
}

// A word may hold pairs of brackets, as div(phi,U) does. A number or a directive may not.
std::size_t Lexer::endOfWord() const
{
    const bool takesBrackets = !std::strchr("0123456789+-.#", text_[at_]);
    std::size_t end = at_ + 1;
    for (int depth = 0; end < text_.size(); ++end)
    {
        const char c = text_[end];
        const bool comment = text_.compare(end, 2, "//") == 0 || text_.compare(end, 2, "/*") == 0;
        depth += (c == '(') - (c == ')');
        if (isBlank(c) || std::strchr("\";{}[", c) || comment || depth < 0
            || (c == '(' && !takesBrackets))
        {
            break;
        }
    }
    return end;
}

Token Lexer::withList(Token type)
{
    const ElementType* element = elementTypeOf(type.text);
    if (!element || !std::isdigit(static_cast<unsigned char>(peek())))
    {
        return type;
    }
    const std::string count = takeUpTo(endOfWord());
    Token list{binary ? Token::binaryList : Token::asciiList, type.text + '\n' + count + '\n'};
    const char opening = peek();
    if (opening == '(' && binary)
    {
        const std::size_t bytes =
            std::strtoul(count.c_str(), nullptr, 10) * element->components * element->bytes;
        list.text += takeUpTo(at_ + std::min(bytes, text_.size()) + 2);
    }
    else if (opening == '(' || opening == '{')
    {
        list.text += takeUpTo(afterBrackets(opening, opening == '(' ? ')' : '}', at_));
    }
    return list;
}

Token Lexer::next()
{
    const char first = peek();
    if (first == 0)
    {
        return {Token::end, ""};
    }
    if (std::strchr("(){};,", first))
    {
        return {Token::punctuation, takeUpTo(at_ + 1)};
    }
    if (first == '"' || first == '[')
    {
        return first == '"' ? Token{Token::quoted, takeUpTo(endOfString())}
                            : Token{Token::units, takeUpTo(after("]", at_))};
    }
    if (text_.compare(at_, 2, "#{") == 0)
    {
        const std::string code = takeUpTo(after("#}", at_));
        return {Token::quoted, '"' + code.substr(2, code.size() - 4) + '"'};
    }
    const bool braced = text_.compare(at_, 2, "${") == 0;
    return withList(
        {Token::word, takeUpTo(braced ? afterBrackets('{', '}', at_ + 1) : endOfWord())});
}

std::string Lexer::nextCall()
{
    peek();
    const std::string name = takeUpTo(text_.find_first_of(" \t\r\n(;}", at_));
    return peek() == '(' ? name + takeUpTo(afterBrackets('(', ')', at_)) : name;
}

Tokens tokensOf(const std::string& text)
{
    Tokens tokens;
    Lexer lexer(text);
    while (lexer.peek())
    {
        tokens.push_back(lexer.next());
    }
    return tokens;
}

std::vector<std::string> wordsOf(const std::string& text)
{
    std::vector<std::string> words;
    for (const Token& token : tokensOf(text))
    {
        words.push_back(token.text);
    }
    return words;
}

bool isAmong(const std::string& word, const std::string& words)
{
    return !word.empty() && (' ' + words + ' ').find(' ' + word + ' ') != std::string::npos;
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
