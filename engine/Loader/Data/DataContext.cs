using Simulazione.Models;

namespace Simulazione.Loader.Data;

/// <summary>What every step of reading one file shares: the user's options, and the way to tell the user something.</summary>
internal sealed class DataContext(string fileName, DataOptions options)
{
    public DataOptions Options => options;

    public List<string> Notices { get; } = [];

    /// <param name="column">Counting from 0.</param>
    public DataFileException Problem(int line, string message, int column = 0) => new(new SourcePlace(fileName, line, column + 1), message);

    /// <summary>Two columns of one table can give rise to the same sentence, which is then said once.</summary>
    public void Notice(string sentence)
    {
        if (!Notices.Contains($"{fileName}: {sentence}"))
        {
            Notices.Add($"{fileName}: {sentence}");
        }
    }

    /// <summary>For another reading of the same file, with notices of its own.</summary>
    public DataContext Afresh() => new(fileName, options);
}
