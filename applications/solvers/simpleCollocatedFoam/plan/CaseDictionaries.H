// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include "IOdictionary.H"
#include "Time.H"

namespace Foam
{
namespace collocated
{

//- A dictionary of system/ or constant/, read without registering it. Empty if there is no file.
inline dictionary readDictionary(const Time& time, const word& folder, const word& name,
                                 const fileName& region = fileName::null)
{
    const IOdictionary file(
        IOobject(name, folder, region, time, IOobject::READ_IF_PRESENT, IOobject::NO_WRITE, false));
    // fvSchemes and fvSolution may hold several sets of entries, and select one
    return folder == time.system() && file.found("select") ? file.subDict(file.get<word>("select"))
                                                           : dictionary(file);
}

//- The dictionary of that name within another. Empty if there is none.
inline const dictionary& sectionOf(const dictionary& file, const word& name)
{
    const dictionary* section = file.findDict(name);
    return section ? *section : dictionary::null;
}

//- The first word of an entry; empty if there is no such entry, or it holds something else
inline word firstWordOf(const dictionary& entries, const word& key)
{
    const entry* given = entries.findEntry(key);
    const token first(given && given->isStream() && !given->stream().empty() ? given->stream()[0]
                                                                             : token());
    // OpenFOAM takes a word with or without quotes
    return first.isWord() || first.isString() ? word::validate(first.stringToken()) : word::null;
}

//- The dictionaries from which the plan is made, before there is a mesh to hold them
struct CaseDictionaries
{
    explicit CaseDictionaries(const Time& time, const fileName& region = fileName::null)
        : time(time), schemes(readDictionary(time, time.system(), "fvSchemes", region)),
          solution(readDictionary(time, time.system(), "fvSolution", region)),
          transport(readDictionary(time, time.constant(), "transportProperties", region)),
          region(region)
    {
    }

    const Time& time;
    const dictionary schemes;
    const dictionary solution;
    const dictionary transport;
    const fileName region;
};

} // namespace collocated
} // namespace Foam
