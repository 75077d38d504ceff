// SPDX-License-Identifier: GPL-3.0-or-later

#include "FieldSnapshot.H"

#include "boundaryProbes.H"
#include "coupledPatches.H"
#include "surfaceFields.H"
#include "volFields.H"

namespace Foam
{
namespace collocated
{

namespace
{

bool mayFollowTime(const fvsPatchScalarField&)
{
    return false;
}

template<class FieldType>
void moveToPresentIndex(const fvMesh& mesh, const label former)
{
    for (const word& name : mesh.names<FieldType>())
    {
        label& index = mesh.lookupObjectRef<FieldType>(name).timeIndex();
        index = index == former ? mesh.time().timeIndex() : index;
    }
}

} // namespace

void moveFieldsToPresentIndex(const fvMesh& mesh, const label former)
{
    moveToPresentIndex<volScalarField>(mesh, former);
    moveToPresentIndex<volVectorField>(mesh, former);
    moveToPresentIndex<volSymmTensorField>(mesh, former);
    moveToPresentIndex<surfaceScalarField>(mesh, former);
}

struct FieldSnapshot::Copy
{
    virtual ~Copy() = default;
    virtual void save() = 0;
    virtual void restore() const = 0;
};

template<class FieldType>
struct FieldSnapshot::CopyOf : Copy
{
    using Values = Field<typename FieldType::value_type>;

    CopyOf(const FieldType& field, const Contents contents)
        : registry(field.db()), name(field.name()), patches(field.boundaryField().size()),
          conditions(contents == Contents::valuesAndConditions ? patches.size() : 0)
    {
    }

    //- A function object's field may be gone by now
    FieldType* find() const { return registry.getObjectPtr<FieldType>(name); }

    void save() override
    {
        if (const FieldType* field = find())
        {
            inside = field->primitiveField();
            forAll(patches, patchi)
            {
                patches[patchi] = field->boundaryField()[patchi];
            }
            forAll(conditions, patchi)
            {
                if (mayFollowTime(field->boundaryField()[patchi]))
                {
                    conditions.set(patchi, field->boundaryField()[patchi].clone(*field));
                }
            }
        }
    }

    void restore() const override
    {
        if (FieldType* field = find())
        {
            field->primitiveFieldRef() = inside;
            forAll(conditions, patchi)
            {
                if (conditions.set(patchi))
                {
                    field->boundaryFieldRef().set(patchi, conditions[patchi].clone(*field));
                }
            }
            forAll(patches, patchi)
            {
                // Not by ==, from which a scaled boundary condition would derive its reference
                static_cast<Values&>(field->boundaryFieldRef()[patchi]) = patches[patchi];
            }
            updateAmiNeighbours(*field);
        }
    }

    const objectRegistry& registry;
    const word name;
    Values inside;
    List<Values> patches;
    PtrList<typename FieldType::Patch> conditions;
};

template<class FieldType>
void FieldSnapshot::cover(const fvMesh& mesh, const wordList& leftOut)
{
    for (const word& name : mesh.sortedNames<FieldType>())
    {
        const auto& field = mesh.lookupObject<FieldType>(name);
        if (field.writeOpt() == IOobject::AUTO_WRITE && !leftOut.found(name)
            && !isOldTimeLevel(name))
        {
            copies_.emplace_back(new CopyOf<FieldType>(field, contents_));
        }
    }
}

FieldSnapshot::FieldSnapshot(const fvMesh& mesh, const wordList& leftOut, const Contents contents)
    : contents_(contents)
{
    cover<volScalarField>(mesh, leftOut);
    cover<volVectorField>(mesh, leftOut);
    cover<volSymmTensorField>(mesh, leftOut);
    cover<surfaceScalarField>(mesh, leftOut);
    save();
}

FieldSnapshot::~FieldSnapshot() = default;

void FieldSnapshot::save()
{
    for (const auto& copy : copies_)
    {
        copy->save();
    }
}

void FieldSnapshot::restore() const
{
    for (const auto& copy : copies_)
    {
        copy->restore();
    }
}

} // namespace collocated
} // namespace Foam
