// SPDX-License-Identifier: GPL-3.0-or-later

#pragma once

#include <string>

namespace Foam
{
namespace collocated
{

//- A slip of typing or saving that OpenFOAM would misread, or report in a puzzling way
struct TextFault
{
    //- Zero if there is no fault
    int line;
    std::string advice;
    //- Whether OpenFOAM can read nothing of the file
    bool unreadable;
};

//- The first such slip in the text of a dictionary or field. Comments, strings and code may hold
//  anything.
TextFault findTextFault(const std::string& text);

//- The position after a comment, string or block of code that starts here; else the same position
std::size_t skipFreeText(const std::string& text, std::size_t at);

bool startsWithTypographicQuote(const std::string& text);

} // namespace collocated
} // namespace Foam
