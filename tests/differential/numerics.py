# SPDX-License-Identifier: GPL-3.0-or-later
"""Random schemes, linear solvers and relaxation factors, from the ranges that people use."""

OTHERS = "(k|epsilon|omega|nuTilda|sigma)"
PRESSURE_SOLVERS = {
    "GAMG": {"solver": "GAMG", "smoother": "GaussSeidel"},
    "GAMG-DIC": {"solver": "GAMG", "smoother": "DICGaussSeidel"},
    "PCG": {"solver": "PCG", "preconditioner": "DIC"},
    "PBiCGStab": {"solver": "PBiCGStab", "preconditioner": "DIC"},
}
TRANSPORT_SOLVERS = {
    "symGaussSeidel": {"solver": "smoothSolver", "smoother": "symGaussSeidel"},
    "GaussSeidel": {"solver": "smoothSolver", "smoother": "GaussSeidel", "nSweeps": 2},
    "PBiCGStab": {"solver": "PBiCGStab", "preconditioner": "DILU"},
    "PBiCG": {"solver": "PBiCG", "preconditioner": "DILU"},
}


def set_normal_gradient(case, scheme):
    case.set("fvSchemes/laplacianSchemes/default", f"Gauss linear {scheme}")
    case.set("fvSchemes/snGradSchemes/default", scheme)


def set_schemes(case, laminar, draws):
    convection = draws.pick(
        "convection",
        *["linearUpwind grad(U)"] * 6,
        *["upwind"] * 4,
        *["linear"] * 2 * laminar,
        "linearUpwindV grad(U)",
        "limitedLinearV 1",
        "limitedLinear 1",
        "LUST grad(U)",
        "vanLeerV",
    )
    bounded = "bounded " * draws.chance("bounded", 0.8)
    gradient = draws.pick(
        "gradient", *["Gauss linear"] * 3, "leastSquares", "leastSquares", "cellLimited Gauss linear 1"
    )
    normal = draws.pick("snGrad", *["corrected"] * 3, "limited corrected 0.5", "limited corrected 0.33", "uncorrected")
    case.set("fvSchemes/gradSchemes/default", gradient)
    if draws.chance("limited grad(U)", 0.2):
        case.set("fvSchemes/gradSchemes/grad(U)", "cellLimited Gauss linear 1")
    case.set("fvSchemes/divSchemes/div(phi,U)", f"{bounded}Gauss {convection}")
    others = draws.pick("other convection", *["upwind"] * 4, "limitedLinear 1")
    case.set(f'fvSchemes/divSchemes/"div\\(phi,{OTHERS}\\)"', f"bounded Gauss {others}")
    set_normal_gradient(case, normal)
    case.set("fvSchemes/wallDist/method", "meshWave")


def set_solution(case, draws):
    pressure = PRESSURE_SOLVERS[draws.pick("p solver", *PRESSURE_SOLVERS)]
    transport = TRANSPORT_SOLVERS[draws.pick("U solver", *TRANSPORT_SOLVERS)]
    transport = {**transport, "tolerance": 1e-12, "relTol": draws.pick("U relTol", 0.1, 0.1, 0.01, 0)}
    solvers = {
        "p": {**pressure, "tolerance": 1e-12, "relTol": draws.pick("p relTol", 0.1, 0.05, 0.01)},
        "Phi": {**PRESSURE_SOLVERS["PCG"], "tolerance": 1e-8},
        "U": transport,
        f'"{OTHERS}"': transport,
    }
    case.set("fvSolution/solvers", solvers)
    case.set("fvSolution/potentialFlow", {"nNonOrthogonalCorrectors": 3, "PhiRefCell": 0, "PhiRefValue": 0})

    if draws.chance("consistent", 0.45):
        case.relax(draws.pick("U factor", 0.7, 0.8, 0.9, 0.9, 0.95, 0.98))
        case.set("fvSolution/relaxationFactors/fields/p", draws.pick("p factor", 1, 1, 1, 0.7, 0.3))
    else:
        case.relax(
            draws.pick("U factor", 0.3, 0.5, 0.7, 0.7, 0.7, 0.8, 0.9, 0.95),
            draws.pick("p factor", 0.1, 0.2, 0.3, 0.3, 0.3, 0.5, 0.7),
        )
    case.set(f'fvSolution/relaxationFactors/equations/"{OTHERS}"', draws.pick("other factors", 0.5, 0.7, 0.7, 0.9))
    case.simple(nNonOrthogonalCorrectors=draws.pick("correctors", 0, 0, 1, 2), errorControl=None)
    if draws.chance("no predictor", 0.05):
        case.simple(momentumPredictor="no")
