// SPDX-License-Identifier: GPL-3.0-or-later

#include "meshFiles.H"

namespace Foam
{
namespace collocated
{
namespace foundation
{

namespace
{

void translateTransform(Entry& patch)
{
    patch.rename("transformType", "transform");
    if (isAmong(patch.word("transform"), "none unspecified"))
    {
        patch.set("transform", patch.word("transform") == "none" ? "noOrdering" : "unknown");
    }
    // It leads from the neighbour to this patch, and ESI's the other way
    if (patch.has("separation"))
    {
        patch.rename("separation", "separationVector");
        for (Token& token : patch.at("separationVector").value)
        {
            token.text = token.isNumber() ? numberText(-token.number()) : token.text;
        }
    }
    // ESI works these out, or does without
    patch.remove("rotationAngle");
    if (patch.word("transform") == "translational" && !patch.has("separationVector"))
    {
        patch.remove("transform");
    }
}

} // namespace

void translatePatches(Entry& patches)
{
    for (Entry& patch : patches.entries)
    {
        // snappyHexMesh leaves one behind, with no faces
        if (patch.word("type") == "internal" && patch.word("nFaces") == "0")
        {
            patch.set("type", "empty");
        }
        const std::string type = patch.word("type");
        if (type.compare(0, 12, "nonConformal") == 0 || isAmong(type, "internal cyclicRepeatAMI"))
        {
            patch.refuseName("patch type", type);
        }
        if (patch.has("transformType"))
        {
            translateTransform(patch);
        }
        if (type == "mappedInternal")
        {
            patch.set("type", "mappedPatch");
            patch.set("sampleMode", "nearestCell");
            patch.set("offsetMode", patch.has("distance") ? "normal" : "uniform");
        }
        else if (type.compare(0, 6, "mapped") == 0 && !patch.has("sampleMode"))
        {
            // The conditions that would use its mapping are refused
            patch.set("type", type.find("Wall") == std::string::npos ? "patch" : "wall");
        }
    }
}

void translateZones(Entry& zones, const std::string& kind)
{
    for (Entry& zone : zones.entries)
    {
        zone.set("type", zone.word("type", kind));
        if (kind == "faceZone" && !zone.has("flipMap"))
        {
            const std::string faces = zone.at("faceLabels").word();
            const char* const count = faces.c_str() + faces.find('>') + 1;
            zone.set("flipMap", std::to_string(std::strtoul(count, nullptr, 10)) + "{0}");
        }
    }
}

} // namespace foundation
} // namespace collocated
} // namespace Foam
