using Simulazione.Models;

namespace Simulazione.Loader.Data;

/// <summary>Why a data file cannot be read, and how to mend it. The place's column counts cells, not letters.</summary>
internal sealed class DataFileException(SourcePlace place, string message) : Exception(message)
{
    public SourcePlace Place { get; } = place;
}
