using Google.OrTools.LinearSolver;

namespace Ledger.Solvers;

/// <summary>A linear or mixed-integer program on OR-Tools, whose rows and objective are sums of terms.</summary>
internal sealed class Model(string engine) : IDisposable
{
    public Solver Solver { get; } = Create(engine);

    public Variable Variable(double least, double most) => Solver.MakeNumVar(least, most, "");

    public Constraint Row(double least, double most, IEnumerable<LinearTerm> terms)
    {
        var row = Solver.MakeConstraint(least, most);
        foreach (var (variable, factor) in terms)
            row.SetCoefficient(variable, row.GetCoefficient(variable) + factor);
        return row;
    }

    public void Minimise(IEnumerable<LinearTerm> terms)
    {
        var objective = Solver.Objective();
        objective.Clear();
        foreach (var (variable, factor) in terms)
            objective.SetCoefficient(variable, objective.GetCoefficient(variable) + factor);
        objective.SetMinimization();
    }

    public void Dispose() => Solver.Dispose();

    private static Solver Create(string engine)
    {
        try
        {
            return Solver.CreateSolver(engine);
        }
        catch (Exception fault) when (fault is TypeInitializationException or DllNotFoundException)
        {
            throw new EnvironmentException(
                "OR-Tools cannot be loaded on this machine.",
                [fault.GetBaseException().Message]
            );
        }
    }
}

/// <summary>One addend of a row or of an objective.</summary>
internal readonly record struct LinearTerm(Variable Variable, double Factor);
