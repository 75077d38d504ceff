// SPDX-License-Identifier: GPL-3.0-or-later

#include "SmallCase.H"
#include "cellLimitedGrad.H"
#include "fvcGrad.H"
#include "gaussGrad.H"
#include "minmodGradientLimiter.H"

namespace test
{
Flow& roughFlow(std::unique_ptr<SmallCase>& small, const std::string& scheme)
{
    small.reset(new SmallCase(wavyGrid(7, 6)));
    Flow& flow = small->add("system/fvSchemes", "gradSchemes {default " + scheme + ";}").load();
    roughen(flow.U);
    return flow;
}

TEST_CASE("the shared Gauss gradient is OpenFOAM's")
{
    std::unique_ptr<SmallCase> small;
    const Flow& flow = roughFlow(small, "Gauss linear");
    const tmp<volTensorField> theirs = fv::gaussGrad<vector>(flow.mesh).calcGrad(flow.U, "theirs");
    CHECK(max(mag(fvc::grad(flow.U) - theirs)).value() < 1e-12);
}

TEST_CASE("the fused limited gradient is OpenFOAM's")
{
    const std::string rest = GENERATE("Gauss linear 1", "Gauss linear 0.95");
    std::unique_ptr<SmallCase> small;
    const Flow& flow = roughFlow(small, "cellLimited " + rest);
    IStringStream entry(rest);
    const tmp<volTensorField> theirs =
        fv::cellLimitedGrad<vector, fv::gradientLimiters::minmod>(flow.mesh, entry)
            .calcGrad(flow.U, "theirs");
    CHECK(max(mag(fvc::grad(flow.U) - theirs())).value() < 1e-12);
    CHECK(
        max(mag(fv::gaussGrad<vector>(flow.mesh).calcGrad(flow.U, "unlimited") - theirs())).value()
        > 0.1);
}

TEST_CASE("a gradient follows a boundary value that changes unannounced")
{
    std::unique_ptr<SmallCase> small;
    const Flow& flow = roughFlow(small, "Gauss linear");
    const tensor before = fvc::grad(flow.U)()[0];
    const_cast<fvPatchVectorField&>(flow.U.boundaryField()[0]) == vector(1, 0, 0);
    CHECK(mag(fvc::grad(flow.U)()[0] - before) > 0.1);
}
} // namespace test
