namespace Simulazione.Models.Fluid;

/// <summary>A buffer that is fed and drained once a slot: level = min(size, max(0, level + input − capacity)), from empty.</summary>
/// <param name="Input">All copies together, and in cells if there are any.</param>
/// <param name="Size">Infinite for no limit.</param>
internal sealed record FluidBuffer(SlotInput Input, double Capacity, double Size)
{
    public SourcePlace Place { get; init; }

    /// <summary>The bytes of a whole cell on the line, where the buffer counts cells.</summary>
    public double? CellSize { get; init; }

    public bool IsLimited => double.IsFinite(Size);

    public double Load => Input.Mean / Capacity;

    /// <summary>What is left of the capacity in a mean slot.</summary>
    public double Spare => Capacity - Input.Mean;
}
