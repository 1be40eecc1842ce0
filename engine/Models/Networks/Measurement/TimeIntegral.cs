namespace Simulazione.Models.Networks.Measurement;

/// <summary>The area under a step function of time.</summary>
internal sealed class TimeIntegral
{
    private double level;
    private double since;
    private double area;

    public double AreaUpTo(double now) => now > since ? area + (level * (now - since)) : area;

    public void Set(double now, double newLevel)
    {
        area = AreaUpTo(now);
        since = now;
        level = newLevel;
    }

    public void Change(double now, double step) => Set(now, level + step);

    /// <summary>The area since the last call.</summary>
    public double Take(double now)
    {
        var taken = AreaUpTo(now);
        (area, since) = (0, now);
        return taken;
    }

    public void Reset() => level = since = area = 0;
}
