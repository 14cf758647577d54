using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Sales.Core;

/// <summary>
/// Words for a user, in which options are kept as data, so that each kind of program can call them by its own names.
/// Any string is one. Numbers and dates in an interpolated string are written in the invariant culture.
/// </summary>
[InterpolatedStringHandler]
[JsonConverter(typeof(PhraseJsonConverter))]
public sealed class Phrase : IEquatable<Phrase>
{
    private readonly List<Part> _parts;

    /// <summary>Starts an interpolated string. The compiler calls this.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Phrase(int literalLength, int formattedCount) => _parts = new((2 * formattedCount) + 1);

    /// <summary>The options that the words name, in order.</summary>
    public IReadOnlyList<SalesOption> Options => [.. _parts.Select(part => part.Option).OfType<SalesOption>()];

    /// <summary>Makes a phrase that names no option.</summary>
    public static implicit operator Phrase(string text) => $"{text}";

    /// <summary>Gives an interpolated string this type, where nothing else would, as in the arms of a conditional.</summary>
    /// <returns>The phrase itself.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Phrase Of(Phrase phrase) => phrase;

    /// <summary>Words the phrase with the options' names in C#.</summary>
    public override string ToString() => ToString(option => option.ToString());

    /// <summary>Words the phrase with names of the caller's, such as the labels on a form.</summary>
    /// <param name="wordOption">Gives the words for an option.</param>
    /// <returns>The whole text.</returns>
    public string ToString(Func<SalesOption, string> wordOption)
    {
        ArgumentNullException.ThrowIfNull(wordOption);
        return string.Concat(_parts.Select(part => part.Option is null ? part.Text : wordOption(part.Option)));
    }

    /// <summary>Words the phrase with the flags of the <c>sales</c> tool.</summary>
    /// <returns>The whole text.</returns>
    public string ToCommandLine() => ToString(option => option.ToCommandLine());

    /// <inheritdoc />
    public bool Equals(Phrase? other) => other is not null && ToString() == other.ToString();

    /// <inheritdoc />
    public override bool Equals(object? obj) => Equals(obj as Phrase);

    /// <inheritdoc />
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>Adds text. The compiler calls this.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendLiteral(string text) => _parts.Add(new(text, Option: null));

    /// <summary>Adds an option. The compiler calls this.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted(Setting setting) => _parts.Add(new(Text: null, setting.Option));

    /// <summary>Adds a value, or another phrase with its options. The compiler calls this.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void AppendFormatted<T>(T value, string? format = null)
    {
        if (value is Phrase inner)
        {
            _parts.AddRange(inner._parts);
            return;
        }

        string? text = value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : value?.ToString();
        AppendLiteral(text ?? "");
    }

    private readonly record struct Part(string? Text, SalesOption? Option);
}

/// <summary>Writes a <see cref="Phrase"/> as a JSON string. It is public so that a source-generated context can use it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PhraseJsonConverter : JsonConverter<Phrase>
{
    /// <inheritdoc />
    public override Phrase Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString()!;

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, Phrase value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
