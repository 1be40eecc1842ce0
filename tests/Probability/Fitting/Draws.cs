using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Tests.Fitting;

internal static class Draws
{
    public static VariateStream Stream(Distribution law, int replication = 0)
    {
        var stream = new VariateStream(law.CreateSampler(Generator.Default.CreateUniforms()));
        stream.Restart(new StreamKey(7, 7, 0, replication));
        return stream;
    }

    public static double[] From(Distribution law, int count, int replication = 0)
    {
        var values = new double[count];
        Stream(law, replication).Read(values);
        return values;
    }
}
