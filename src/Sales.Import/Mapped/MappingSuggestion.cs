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
        using FeedContent content = await FeedContent.OpenAsync(file, cancellationToken).ConfigureAwait(false);
        return new MappingSuggestion(content, sheet, cancellationToken).Write();
    }

    // JSON's strings are YAML's too, and keep any text on one line.
    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string Quoted(IEnumerable<SampledColumn> columns) => string.Join(", ", columns.Select(column => Quoted(column.Name)));

    private string Write()
    {
        IEnumerable<IGrouping<string, string>> groups = RecordReader.NamesIn(content, sheet).GroupBy(Names.OfColumn);
        string[] names = [.. groups.Where(alike => alike.Key != "" && alike.Count() == 1).Select(alike => alike.First())];
        if (names is [])
        {
            throw new SalesImportException($"{content.Name} has no records to suggest a mapping from. Give a file with sales in it.");
        }

        if (BuiltInMappings.Fitting(names) is [var known, ..])
        {
            return $"# The built-in mapping fits this file: give --mapping {known}, or change this copy of it.\n{MappingText.Read(known)}";
        }

        List<SampledColumn> columns = Sample(names);
        List<ColumnGuess> guesses = ColumnGuesses.Of(columns);
        WriteSettings(guesses);
        _lines.Add("columns:");
        guesses.ForEach(guess => WriteColumn(guess, hasTotal: guesses.Exists(other => other.Key == "total")));
        if (!guesses.Exists(guess => guess.Key is "total" or "unit_price"))
        {
            _lines.Add("  # Check: no column looks like an amount. Add total: or unit_price:.");
        }

        if (!guesses.Exists(guess => guess.Key == "date"))
        {
            _lines.Add("  # Check: no column looks like a date. Add date:, or load with --date.");
        }

        SampledColumn[] unused = [.. columns.Except(guesses.Select(guess => guess.Column))];
        if (!guesses.Exists(guess => guess.Key is "total" or "discount")
            && Array.Find(unused, column => Names.OfColumn(column.Name).Contains("DISC")) is { } discount)
        {
            _lines.Add($"  # Check: {Quoted(discount.Name)} is not taken off the price. Add discount: or total:, if a column holds one.");
        }

        if (unused is not [])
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
        string stem = string.Concat(content.Name.TakeWhile(c => c != '.' && !char.IsAsciiDigit(c)).Take(40)).Trim('-', '_', ' ');
        string source = stem == "" || MappingChecks.IsReserved(stem) ? "till" : stem;
        _lines.Add($"source: {Quoted(source)}  # Keep this name for every later file of the same feed.");
        _lines.AddRange(sheet is null ? [] : [$"sheet: {Quoted(sheet)}"]);
        IEnumerable<ColumnGuess> priced = guesses.Where(guess => guess.Key is "total" or "unit_price");
        string amounts = string.Concat(priced.SelectMany(guess => guess.Column.Values.Append(guess.Column.Name)));
        _lines.Add(amounts.Contains('£') ? "currency: GBP"
            : amounts.Contains('€') ? "currency: EUR"
            : amounts.Contains('$') ? "currency: USD  # Check: the amounts say only $."
            : "# currency: GBP  # Check: the file does not say.");
        _lines.Add("time_zone: Europe/London  # Check: this should be the shop's own zone.");

        Field[] fields = [.. guesses.Select(guess => new Field(guess.Column.Name, KindOf(guess.Key)))];
        var notation = new Notation(content, fields, new(null, null, HasDefaults: false, sheet), cancellationToken);
        WriteInferred("decimal_mark", "\".\"", () => notation.InferDecimalMark() is { } mark ? $"\"{mark}\"" : null);
        WriteInferred("date_order", "dmy", () => notation.InferDateOrder()?.ToString().ToLowerInvariant());
        if (!guesses.Exists(guess => guess.Key is "store" or "store_name"))
        {
            _lines.Add("store: Shop  # Check: no column looks like a store, so every sale goes to this one.");
        }

        static FieldKind KindOf(string key) =>
            key == "date" ? FieldKind.Date : ColumnGuesses.IsAmount(key) ? FieldKind.Amount : FieldKind.Text;
    }

    // Only what this file proves is written, as it will hold for later files too.
    private void WriteInferred(string key, string example, Func<string?> infer)
    {
        try
        {
            _lines.AddRange(infer() is { } value ? [$"{key}: {value}"] : []);
        }
        catch (SalesImportException doubt)
        {
            string oneLine = string.Concat(doubt.Phrase.ToCommandLine().Where(c => !char.IsControl(c) && c is not ('\u2028' or '\u2029')));
            _lines.Add($"# {key}: {example}  # Check: {oneLine}");
        }
    }

    private void WriteColumn(ColumnGuess guess, bool hasTotal)
    {
        string example = string.Concat(guess.Column.Values[0].EnumerateRunes().Take(30));
        string?[] doubts =
        [
            guess.IsFromName ? null : $"chosen by its values, such as {Quoted(example)}",
            guess.Others is [] ? null : $"it could be {Quoted(guess.Others.Take(5))}",
            guess.Key == "unit_price" && hasTotal ? "whatever the total is below this times the quantity counts as a discount" : null,
            guess.Key == "discount" ? "this must be an amount, not a percentage" : null,
            guess.Key == "unit_cost" ? "this must be for one unit, not the line" : null,
        ];
        string comment = string.Join("; ", doubts.OfType<string>());
        _lines.Add($"  {guess.Key}: {Quoted(guess.Column.Name)}{(comment == "" ? "" : $"  # Check: {comment}.")}");
    }
}
