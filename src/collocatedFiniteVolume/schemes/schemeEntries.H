// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "fvMesh.H"

namespace Foam
{
namespace collocated
{

//- The entry of a section of fvSchemes that applies to a term, or nullptr
inline const entry* findScheme(const dictionary& fvSchemes, const word& section, const word& term)
{
    const dictionary* schemes = fvSchemes.findDict(section);
    if (!schemes)
    {
        return nullptr;
    }
    const entry* found = schemes->findEntry(term, keyType::REGEX);
    found = found ? found : schemes->findEntry("default", keyType::LITERAL);
    if (!found || !found->isStream() || found->stream().empty())
    {
        return nullptr;
    }
    const token& first = found->stream()[0];
    return first.isWord() && first.wordToken() == "none" ? nullptr : found;
}

inline const entry* findScheme(const fvMesh& mesh, const word& section, const word& term)
{
    return findScheme(mesh.schemesDict(), section, term);
}

//- The tokens of an entry, one space apart
inline std::string schemeText(const UList<token>& tokens)
{
    OStringStream text;
    forAll(tokens, i)
    {
        text << (i ? " " : "") << tokens[i];
    }
    return text.str();
}

//- Newer releases have variants that reach the same answer by other means
inline bool isGauss(const token& family)
{
    return family.isWord()
           && (family.wordToken() == "Gauss" || family.wordToken() == "fusedGauss"
               || family.wordToken() == "relaxedNonOrthoGauss");
}

inline word termName(const std::string& operation, const std::string& first,
                     const std::string& second = "")
{
    return word(operation + '(' + first + (second.empty() ? "" : ",") + second + ')', false);
}

} // namespace collocated
} // namespace Foam
