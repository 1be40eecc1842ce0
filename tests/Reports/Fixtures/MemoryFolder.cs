using Simulazione.Reports.Templates;

namespace Simulazione.Reports.Tests.Fixtures;

internal sealed class MemoryFolder : Dictionary<string, string>, ITemplateFolder
{
    public int Reads { get; private set; }

    public string Read(string relativePath)
    {
        Reads++;
        return TryGetValue(relativePath, out var text) ? text : throw new IOException("there is no such file.");
    }
}
