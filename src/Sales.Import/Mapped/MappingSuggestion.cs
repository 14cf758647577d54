using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>Writes a first mapping for an unknown file. Whatever is a guess gets a comment that starts with "Check".</summary>
internal sealed class MappingSuggestion(FeedContent content, string? sheet, CancellationToken cancellationToken)
{
    private const int RecordsSampled = 500;

    private readonly List<string> _lines = [];

    public static async Task<string> WriteAsync(FeedFile file, string? sheet, CancellationToken cancellationToken)
    {
        using FeedContent content = await FeedContent.OpenAsync(file, cancellationToken);
        return new MappingSuggestion(content, sheet, cancellationToken).Write();
    }

    // JSON's strings are YAML's too, and keep any text on one line.
    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string Quoted(IEnumerable<SampledColumn> columns) => string.Join(", ", columns.Select(column => Quoted(column.Name)));

    private static bool Fits(string builtIn, IEnumerable<string> names) =>
        new MappedFeed(Mapping.Load(builtIn), new(), new(builtIn, [])).Fields
            .All(field => field.IsOptional || names.Any(name => Names.OfColumn(name) == Names.OfColumn(field.Name)));

    private string Write()
    {
        string[] names = [.. RecordReader.NamesIn(content, sheet).GroupBy(Names.OfColumn).Where(alike => alike.Count() == 1).Select(alike => alike.First())];
        if (names is [])
        {
            throw new SalesImportException($"{content.Name} has no records to suggest a mapping from. Give a file with some sales in it.");
        }

        if (Array.Find(MappingText.BuiltInNames, builtIn => Fits(builtIn, names)) is { } known)
        {
            return $"# The built-in mapping fits this file: give --mapping {known}, or change this copy of it.\n{MappingText.Read(known)}";
        }

        List<SampledColumn> columns = Sample(names);
        List<ColumnGuess> guesses = ColumnGuesses.Of(columns);
        WriteSettings(guesses);
        _lines.Add("columns:");
        guesses.ForEach(WriteColumn);
        if (!guesses.Exists(guess => guess.Key is "total" or "unit_price"))
        {
            _lines.Add("  # Check: no column looks like an amount. Add total: or unit_price:.");
        }

        if (!guesses.Exists(guess => guess.Key == "date"))
        {
            _lines.Add("  # Check: no column looks like a date. Add date:, or load with --date.");
        }

        if (columns.Except(guesses.Select(guess => guess.Column)).ToArray() is [_, ..] unused)
        {
            _lines.Add($"# Not used: {Quoted(unused)}");
        }

        return string.Join('\n', _lines) + '\n';
    }

    private List<SampledColumn> Sample(string[] names)
    {
        List<SampledColumn> columns = [.. names.Select(name => new SampledColumn(name, []))];
        using var records = RecordReader.Open(content, [.. names.Select(name => new Field(name))], sheet);
        for (int count = 0; count < RecordsSampled && records.Read(); count++)
        {
            foreach (int field in Enumerable.Range(0, names.Length).Where(field => !records[field].IsEmpty))
            {
                columns[field].Values.Add(Encoding.UTF8.GetString(records[field]));
            }
        }

        return columns;
    }

    private void WriteSettings(List<ColumnGuess> guesses)
    {
        string stem = string.Concat(content.Name.TakeWhile(c => c != '.' && !char.IsAsciiDigit(c))).Trim('-', '_', ' ');
        _lines.Add($"source: {Quoted(stem == "" ? "till" : stem)}  # Keep this name for every later file of the same feed.");
        _lines.AddRange(sheet is null ? [] : [$"sheet: {Quoted(sheet)}"]);
        string amounts = string.Concat(guesses.Where(guess => guess.Key is "total" or "unit_price").SelectMany(guess => guess.Column.Values));
        _lines.Add(amounts.Contains('£') ? "currency: GBP"
            : amounts.Contains('€') ? "currency: EUR"
            : amounts.Contains('$') ? "currency: USD  # Check: the amounts say only $."
            : "# currency: GBP  # Check: the file does not say.");
        _lines.Add("time_zone: Europe/London  # Check: this should be the shop's own zone.");

        Field[] fields =
        [
            .. guesses.Select(guess => new Field(guess.Column.Name, guess.Key switch
            {
                "date" => FieldKind.Date,
                "quantity" or "total" or "unit_price" or "discount" or "unit_cost" => FieldKind.Amount,
                _ => FieldKind.Text,
            })),
        ];
        var notation = new Notation(content, fields, new(null, null, HasDefaults: false, sheet), cancellationToken);
        WriteInferred("decimal_mark", "\".\"", () => $"\"{notation.DecimalMark}\"");
        if (guesses.Find(guess => guess.Key == "date")?.Column.Mostly(value => Times.TryParseDate(value, out WrittenTime time) && time.Order is null) ?? false)
        {
            WriteInferred("date_order", "dmy", () => notation.DateOrder.ToString().ToLowerInvariant());
        }

        if (!guesses.Exists(guess => guess.Key is "store" or "store_name"))
        {
            _lines.Add("store: Shop  # Check: no column looks like a store, so every sale goes to this one.");
        }
    }

    private void WriteInferred(string key, string example, Func<string> infer)
    {
        try
        {
            _lines.Add($"{key}: {infer()}");
        }
        catch (SalesImportException doubt)
        {
            _lines.Add($"# {key}: {example}  # Check: {string.Concat(doubt.Message.Where(c => !char.IsControl(c) && c is not ('\u2028' or '\u2029')))}");
        }
    }

    private void WriteColumn(ColumnGuess guess)
    {
        string?[] doubts =
        [
            guess.IsFromName ? null : $"chosen by its values, such as {Quoted(string.Concat(guess.Column.Values[0].EnumerateRunes().Take(30)))}",
            guess.Others is [] ? null : $"it could be {Quoted(guess.Others.Take(5))}",
            guess.Key == "discount" ? "this must be an amount, not a percentage" : null,
            guess.Key == "unit_cost" ? "this must be for one unit, not the line" : null,
        ];
        string comment = string.Join("; ", doubts.OfType<string>());
        _lines.Add($"  {guess.Key}: {Quoted(guess.Column.Name)}{(comment == "" ? "" : $"  # Check: {comment}.")}");
    }
}
