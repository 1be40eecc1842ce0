namespace Simulazione.Experiments.Work;

/// <summary>A range of one point's runs. Its result is a pure function of the scenario and this description.</summary>
internal sealed record WorkUnit(PointKey Point, long First, long Count, Plan Plan)
{
    /// <summary>The step from one of its runs to the next.</summary>
    public int Stride { get; init; } = 1;

    public static WorkUnit FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var point = new PointKey(reader.ReadInt32(), reader.ReadString());
        return new WorkUnit(point, reader.ReadInt64(), reader.ReadInt64(), Plan.Read(reader)) { Stride = reader.ReadInt32() };
    }

    /// <summary>The same in every process, so it can be a journal's key.</summary>
    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Point.Origin);
        writer.Write(Point.Overrides);
        writer.Write(First);
        writer.Write(Count);
        Plan.WriteTo(writer);
        writer.Write(Stride);
        return bytes.ToArray();
    }
}

/// <summary>What a unit found, or the fault that it met. Only the experiment reads the bytes.</summary>
internal sealed record UnitResult(byte[] Bytes)
{
    /// <summary>For a unit that was not run because an earlier one of its point halted, so that its result would never be read.</summary>
    public static UnitResult Needless { get; } = new([0]);
}
