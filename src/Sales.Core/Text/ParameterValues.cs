using System.Globalization;

namespace Sales.Core;

/// <summary>Reads the text of a query's parameters as typed values. A bad one is a <see cref="QueryParameterException"/>.</summary>
internal sealed class ParameterValues(Func<string, IReadOnlyList<string>> valuesOf)
{
    /// <summary>Turns the text given for a parameter into a value.</summary>
    public delegate T Parser<out T>(string name, string text);

    public static QueryParameterException Bad(string name, string text, string expected) =>
        new(name, $"'{text}' will not do here. Give {expected}.");

    public static T Member<T>(string name, string text)
        where T : struct, Enum => Names.Find<T>(text) ?? throw Bad(name, text, $"one of: {Names.ListOf<T>()}");

    public static int Whole(string name, string text, int min, int max) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max
            ? value
            : throw Bad(name, text, FormattableString.Invariant($"a whole number from {min} to {max}"));

    /// <summary>A dimension, or what may be an attribute. Only the database knows which attributes there are.</summary>
    public static Facet DimensionOrAttribute(string name, string text)
    {
        bool couldBeOne = !string.IsNullOrWhiteSpace(text)
            && (Facet.Named(text).Dimension is not null || Facet.FaultInAttributeName(text) is null);
        return couldBeOne ? Facet.Named(text) : throw Bad(name, text, $"an attribute's name or one of: {Names.ListOf<Dimension>()}");
    }

    public IReadOnlyList<string> All(string name) => valuesOf(name);

    public string? Text(string name) => valuesOf(name) switch
    {
        [] => null,
        [var text] => text,
        _ => throw new QueryParameterException(name, "It is given more than once. Give one value."),
    };

    public bool IsOn(string name) => Text(name) switch
    {
        null => false,
        "" => true,
        var text => bool.TryParse(text, out bool isOn) ? isOn : throw Bad(name, text, "true or false"),
    };

    public T? One<T>(string name, Parser<T> parse)
        where T : struct => Text(name) is { } text ? parse(name, text) : null;

    /// <summary>The values of a parameter that can be repeated, or can list them with commas.</summary>
    public T[] ListOf<T>(string name, Parser<T> parse) =>
        [.. valuesOf(name).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Select(text => parse(name, text))];
}
