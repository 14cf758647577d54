using System.CommandLine.Parsing;
using System.Globalization;
using Sales.Cli.Printing;
using Sales.Import;

namespace Sales.Cli.Commands;

/// <summary>The arguments and options that several commands share. No culture changes how one is read.</summary>
internal static class Inputs
{
    public static void AddOptions(this Command command, params IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            command.Add(option);
        }
    }

    public static Argument<string> Database(string name = "DB") => new(name)
    {
        Description = "A SQLite file's path, or a postgresql:// URL.",
        CustomParser = result =>
            string.IsNullOrWhiteSpace(result.Tokens[0].Value) ? Fail<string>(result, "a path or a URL") : result.Tokens[0].Value,
    };

    public static Argument<DateOnly?> DateArgument(string description) =>
        new("DATE") { Description = description, Arity = ArgumentArity.ExactlyOne, CustomParser = Parser(DateText.Expected, ParseDate) };

    public static Option<DateOnly?> Date(string name, string description) =>
        Option(name, "date", description, DateText.Expected, ParseDate);

    public static Option<string?> Text(string name, string valueName, string description, params string[] aliases) => new(name, aliases)
    {
        HelpName = valueName,
        Description = description,
        CustomParser = Parser<string?>("some text", text => string.IsNullOrWhiteSpace(text) ? null : text),
    };

    public static Option<long?> Count(string name, string description) => Option<long?>(
        name,
        "n",
        description,
        "a whole number",
        text => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : null);

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<Format?> Format() => Choice<Format>("--format", "How to print the result. The default is table.");

    public static Option<ReportFormat?> ReportFormat() => Choice<ReportFormat>("--format", "How to print it. The default is table.");

    public static Option<bool> DryRun() => Switch("--dry-run", "Check and report, but change nothing.");

    public static Option<DateOrder?> DateOrder() => Choice<DateOrder>("--date-order", "The order of dates such as 05/03/2024.");

    public static Option<char?> DecimalMark() => Option<char?>(
        "--decimal-mark",
        ".|,",
        "The decimal mark of amounts such as 1,000.",
        "a point or a comma",
        text => text is "." or "," ? text[0] : null);

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        Dictionary<string, T?> choices = ChoicesOf<T>();
        string names = string.Join('|', choices.Keys);
        return Option(name, names, description, $"one of: {names.Replace("|", ", ")}", choices.GetValueOrDefault);
    }

    public static Argument<T> ChoiceArgument<T>(string name, string description)
        where T : struct, Enum
    {
        Dictionary<string, T?> choices = ChoicesOf<T>();
        string names = string.Join(", ", choices.Keys);
        return new(name)
        {
            Description = $"{description}: {names}.",
            HelpName = name,
            CustomParser = result => choices.GetValueOrDefault(result.Tokens[0].Value) ?? Fail<T>(result, $"one of: {names}"),
        };
    }

    /// <summary>An option with one value. <paramref name="parse"/> gives null for text that is not <paramref name="expected"/>.</summary>
    public static Option<T?> Option<T>(string name, string valueName, string description, string expected, Func<string, T?> parse) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parser(expected, parse),
        };

    private static Dictionary<string, T?> ChoicesOf<T>()
        where T : struct, Enum => Enum.GetValues<T>()
        .ToDictionary(value => value.ToString().ToLowerInvariant(), value => (T?)value, StringComparer.OrdinalIgnoreCase);

    private static DateOnly? ParseDate(string text) => DateText.Parse(text, DateText.Today(TimeProvider.System));

    private static Func<ArgumentResult, T?> Parser<T>(string expected, Func<string, T?> parse) =>
        result => parse(result.Tokens[0].Value) ?? Fail<T>(result, expected);

    private static T? Fail<T>(ArgumentResult result, string expected)
    {
        string name = (result.Parent as OptionResult)?.Option.Name ?? result.Argument.Name;
        result.AddError($"{name}: '{result.Tokens[0].Value}' will not do here. Give {expected}.");
        return default;
    }
}
