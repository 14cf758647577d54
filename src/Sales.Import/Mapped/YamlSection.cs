using System.Globalization;
using System.Numerics;
using System.Text.Json;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Sales.Import.Mapped;

/// <summary>A block of YAML keys, read one by one. Any that is left over is an error, and every error names its line.</summary>
internal sealed class YamlSection(YamlMappingNode node, string fileName)
{
    private const int Deepest = 64;

    private readonly List<string> _known = [];

    public static YamlSection Parse(string yaml, string fileName)
    {
        try
        {
            RequireShallow(yaml);
            YamlStream documents = [];
            documents.Load(new StringReader(yaml));
            if (documents.Documents is not [{ RootNode: YamlMappingNode root }])
            {
                throw new SalesImportException(
                    $"{fileName} is not a mapping. It needs keys such as source: and columns:, each on its own line.");
            }

            return new(root, fileName);
        }
        catch (Exception fault) when (fault is YamlException or ArgumentException or InvalidOperationException)
        {
            long line = (fault as YamlException)?.Start.Line ?? 1;
            throw new SalesImportException(
                Invariant($"{fileName}, line {line}: the YAML cannot be read. {fault.Message.TrimEnd('.')}. ") +
                "Indent with spaces, and quote any value that holds a colon, a comma or a #.",
                fault);
        }
    }

    public string? Text(string key) => Find(key) switch
    {
        null => null,
        YamlScalarNode scalar => TextOf(scalar) is { Length: > 0 } text ? text : null,
        var other => throw Fault(other, $"{key} needs one value. Remove the list, or put the value in quotes."),
    };

    public T? Value<T>(string key, string expected, Func<string, T?> parse)
        where T : struct
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        return parse(text) ?? throw Fault(Find(key)!, $"{key} cannot be {Wording.Quote(text)}. Give {expected}.");
    }

    public decimal? Number(string key) => Value(key, "a number such as 10.5", text => NumberIn<decimal>(text, NumberStyles.Float));

    public int? Whole(string key) => Value(key, "a whole number", text => NumberIn<int>(text, NumberStyles.None));

    public bool Flag(string key) => Value<bool>(key, "true or false", text => bool.TryParse(text, out bool isOn) ? isOn : null) ?? false;

    public T? Choice<T>(string key)
        where T : struct, Enum
    {
        Dictionary<string, T?> choices = Enum.GetValues<T>().ToDictionary(
            value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()),
            value => (T?)value,
            StringComparer.OrdinalIgnoreCase);
        return Value(key, $"one of: {string.Join(", ", choices.Keys)}", choices.GetValueOrDefault);
    }

    /// <summary>One value or a list of them. A key with no value gives none.</summary>
    public string[] List(string key) => Find(key) is { } value ? Array.FindAll(ListOf(key, value), text => text != "") : [];

    /// <summary>Every key with its values, where the keys are the user's own.</summary>
    public Dictionary<string, IReadOnlyList<string>> Lists()
    {
        Dictionary<string, IReadOnlyList<string>> lists = [];
        foreach ((YamlNode key, YamlNode value) in node.Children)
        {
            if (IsNull(value))
            {
                throw Fault(key, $"{Wording.Quote(KeyOf(key))} has no value. Give one, or \"\" for a blank.");
            }

            lists[KeyOf(key)] = ListOf(KeyOf(key), value);
        }

        return lists;
    }

    public YamlSection Section(string key) => Find(key) switch
    {
        YamlMappingNode section => new(section, fileName),
        null or YamlScalarNode { Value: "" } => new([], fileName),
        var other => throw Fault(other, $"{key} needs keys of its own. Put each on an indented line below it."),
    };

    /// <summary>A list whose items each have keys of their own.</summary>
    public YamlSection[] Sections(string key) => Find(key) switch
    {
        null or YamlScalarNode { Value: "" } => [],
        YamlSequenceNode list when list.Children.All(item => item is YamlMappingNode) =>
            [.. list.Children.Select(item => new YamlSection((YamlMappingNode)item, fileName))],
        var other => throw Fault(other, $"{key} needs a list whose items have keys of their own. Start each item with a dash."),
    };

    /// <summary>Gives back what was made of the section, unless it has a key that nothing asked for.</summary>
    public T Finish<T>(T result)
    {
        if (node.Children.Keys.FirstOrDefault(key => !_known.Contains(KeyOf(key))) is not { } unknown)
        {
            return result;
        }

        throw Fault(
            unknown,
            $"the key {Wording.Quote(KeyOf(unknown))} is not known (the nearest is {Wording.Nearest(KeyOf(unknown), _known)}). " +
            $"The keys here are {string.Join(", ", _known.Distinct())}.");
    }

    private static string KeyOf(YamlNode key) => (key as YamlScalarNode)?.Value ?? "";

    private static bool IsNull(YamlNode value) => value is YamlScalarNode { Style: ScalarStyle.Plain, Value: "" or "~" or "null" };

    private static string TextOf(YamlNode value) => IsNull(value) ? "" : ((YamlScalarNode)value).Value ?? "";

    private static T? NumberIn<T>(string text, NumberStyles style)
        where T : struct, INumber<T> =>
        T.TryParse(text, style, CultureInfo.InvariantCulture, out T value) ? value : null;

    // Building the document recurses, and no handler catches a stack that overflows.
    private static void RequireShallow(string yaml)
    {
        var parser = new Parser(new StringReader(yaml));
        int depth = 0;
        while (parser.MoveNext())
        {
            depth += parser.Current!.NestingIncrease;
            if (depth > Deepest)
            {
                throw new YamlException(parser.Current.Start, parser.Current.End, Invariant($"It is nested over {Deepest} deep"));
            }
        }
    }

    private string[] ListOf(string key, YamlNode value) => value switch
    {
        YamlScalarNode scalar => [TextOf(scalar)],
        YamlSequenceNode list when list.Children.All(item => item is YamlScalarNode) => [.. list.Children.Select(TextOf)],
        _ => throw Fault(value, $"{key} needs a value or a list of values, as in [a, b]."),
    };

    private YamlNode? Find(string key)
    {
        _known.Add(key);
        return node.Children.FirstOrDefault(pair => KeyOf(pair.Key) == key).Value;
    }

    private SalesImportException Fault(YamlNode at, string message) => new(Invariant($"{fileName}, line {at.Start.Line}: {message}"));
}
