namespace Simulazione.Models.Expressions.Compilation;

/// <summary>One model's plan, and the code that it may share with others.</summary>
internal sealed record Compiled<TCode>(CodePlan Plan, TCode Code);

/// <summary>Compiled code by <see cref="CodePlan.Key"/>, shared by all threads and all points.</summary>
internal sealed class CodeCache<TCode>
{
    private const int MostKept = 512;

    private readonly Dictionary<string, TCode> codes = [];
    private readonly Lock gate = new();

    public Compiled<TCode> Get(CodePlan plan, Func<TCode> compile)
    {
        var key = plan.Key;
        lock (gate)
        {
            if (!codes.TryGetValue(key, out var code))
            {
                if (codes.Count == MostKept)
                {
                    codes.Clear();
                }

                codes[key] = code = compile();
            }

            return new Compiled<TCode>(plan, code);
        }
    }
}
