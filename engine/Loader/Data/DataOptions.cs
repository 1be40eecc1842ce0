namespace Simulazione.Loader.Data;

/// <summary>How a message should spell an option that it recommends.</summary>
internal enum OptionStyle
{
    Key,
    Flag,
}

/// <summary>The settings that a user gave for one data file. Immutable.</summary>
internal sealed class DataOptions(OptionStyle style)
{
    private Dictionary<string, string> Values { get; init; } = [];

    /// <summary>Only the rows that meet all of these are read.</summary>
    public IReadOnlyList<RowCondition> Conditions { get; private init; } = [];

    /// <summary>The same for two sets of options just when they read the same.</summary>
    public string Identity => string.Join('\0', DataOption.All.Select(option => this[option])
        .Concat(Conditions.Select(condition => string.Join('\u0001', condition.Values.Prepend(condition.Column)))));

    public string? this[DataOption option] => Values.GetValueOrDefault(option.Key);

    /// <param name="key">The key of one of <see cref="DataOption.All"/>.</param>
    /// <param name="value">A value without a <see cref="DataOption.Refusal"/>.</param>
    public DataOptions With(string key, string value) => new(style)
    {
        Values = new(Values) { [key] = DataOption.All.First(option => option.Key == key).Spelt(value) },
        Conditions = Conditions,
    };

    public DataOptions Where(RowCondition condition) => new(style) { Values = Values, Conditions = [.. Conditions, condition] };

    /// <summary>The option as the user would write it.</summary>
    public string Spell(DataOption option, string value)
    {
        var quoted = value.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or ':') ? value : $"\"{value}\"";
        return style == OptionStyle.Key ? $"`{option.Key}: {quoted}`" : $"`{option.Flag} {quoted}`";
    }
}
