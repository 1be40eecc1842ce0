namespace Simulazione.Models.Networks;

/// <summary>How a job left its last station. A forked job takes the highest of its siblings' fates.</summary>
internal enum Fate : byte
{
    Served,
    Abandoned,
    Refused,
}
