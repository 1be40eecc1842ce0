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

    public string? this[DataOption option] => Values.GetValueOrDefault(option.Key);

    /// <param name="key">The key of one of <see cref="DataOption.All"/>.</param>
    /// <param name="value">A value without a <see cref="DataOption.Refusal"/>.</param>
    public DataOptions With(string key, string value) =>
        new(style) { Values = new(Values) { [key] = DataOption.All.First(option => option.Key == key).Spelt(value) } };

    /// <summary>The option as the user would write it.</summary>
    public string Spell(DataOption option, string value)
    {
        var quoted = value.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or ':') ? value : $"\"{value}\"";
        return style == OptionStyle.Key ? $"`{option.Key}: {quoted}`" : $"`{option.Flag} {quoted}`";
    }
}
