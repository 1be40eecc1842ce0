using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Fluid;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Fluid;

internal sealed class FluidKind : IModelKind
{
    private const int MostCopies = 10_000;
    private const double AtmPayload = 48;
    private const double AtmHeader = 5;

    public string Key => "fluid";

    public string Help => "A buffer that is fed and drained once a slot, for self-similar or measured traffic.";

    public Shape Shape => Format.Buffer;

    public IModel? Bind(Binder binder, Node node)
    {
        var before = binder.Failures;
        if (binder.Section(node, Format.Buffer) is not { } section)
        {
            return null;
        }

        section.OneOf("capacity", "load");
        var input = SlotInputBinder.Bind(binder, section["input"]);
        var capacity = binder.Number(section["capacity"], Allowed.Number.AtLeast(0));
        var load = binder.Number(section["load"], Allowed.Number.Positive);
        var size = binder.Number(section["buffer"], Allowed.Number.AtLeast(0).OrInfinite) ?? double.PositiveInfinity;
        var copies = binder.Integer(section["copies"], Allowed.Count.Positive.AtMost(MostCopies)) ?? 1;
        var cells = BindCells(binder, binder.Section(section["cells"], Format.Cells));
        if (binder.Failures > before || input is null)
        {
            return null;
        }

        input = cells is { Payload: var payload } ? new CellInput(input, payload) : input;
        input = copies > 1 ? input.Times(copies) : input;
        if (load is not null && input.Mean is not (> 0 and < double.PositiveInfinity))
        {
            binder.Error(section["load"]!, "'load' needs an input with a finite mean above 0; give 'capacity' instead");
            return null;
        }

        capacity ??= input.Mean / load!.Value;
        return new FluidModel(new FluidBuffer(input, capacity.Value, size) { Place = section.PlaceOf("input"), CellSize = cells?.Size });
    }

    private static (double Payload, double Size)? BindCells(Binder binder, Section? section)
    {
        var payload = binder.Number(section?["payload"], Allowed.Number.Positive) ?? AtmPayload;
        var size = binder.Number(section?["size"], Allowed.Number.AtLeast(payload)) ?? payload + AtmHeader;
        return section is null ? null : (payload, size);
    }

    // Kept apart, so that a file with another kind of model does not pay for building it.
    private static class Format
    {
        public static readonly SectionShape Cells = new(
            "'cells'",
            new Key("payload", Shapes.Number, "The amount of input that one cell carries (48)."),
            new Key(
                "size",
                Shapes.Number,
                "A whole cell with its header (payload + 5), which turns the capacity into a speed on the line."));

        public static readonly SectionShape Buffer = new(
            "a fluid buffer",
            new Key("input", SlotInputBinder.Shape, "The amount in each slot: fbm, on_off, a trace or a distribution.")
            {
                IsRequired = true,
                MistakenFor = ["traffic", "source", "arrivals"],
            },
            new Key("capacity", Shapes.Number, "The most that is drained in a slot.") { MistakenFor = ["service", "rate", "bandwidth"] },
            new Key("load", Shapes.Number, "The mean input over the capacity, instead of 'capacity'.")
            {
                MistakenFor = ["utilization", "rho"],
            },
            new Key("buffer", Shapes.Number, "The most that the buffer holds; the rest is lost (inf).")
            {
                MistakenFor = ["size", "buffer_size"],
            },
            new Key("copies", Shapes.Number, "Independent copies of the input, added up (1)."),
            new Key("cells", Cells, "Rounds each copy's input up to whole cells. "
                + "The level, the capacity and the buffer then count cells."));
    }
}
