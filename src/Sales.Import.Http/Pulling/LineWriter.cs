using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Pulling;

/// <summary>Writes a line as one flat JSON object, keyed by the mapping's columns. Nothing that is not mapped is kept.</summary>
internal sealed class LineWriter : IDisposable
{
    private const string WholeId = "(id)";

    private readonly HttpFeed _feed;
    private readonly Credential _credential;
    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly Utf8JsonWriter _json;
    private readonly Column[] _texts, _date, _time, _currency, _receipt, _id;
    private readonly (Figure Figure, bool IsMoney, bool ShowsReturn)[] _figures;

    public LineWriter(HttpFeed feed, Credential credential, Stream output)
    {
        (_feed, _credential, _output) = (feed, credential, output);
        _json = new(_buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        (Mapping mapping, MappingColumns columns) = (feed.Mapping, feed.Mapping.Columns);
        string[] money = [.. columns.Total, .. columns.UnitPrice, .. columns.Discount, .. columns.UnitCost];
        string[] signed = [.. columns.Total, .. columns.Quantity is [] ? columns.UnitPrice : columns.Quantity];
        _figures = [.. money.Union(columns.Quantity).Select(name => (new Figure(name, feed), money.Contains(name), signed.Contains(name)))];
        string[] texts =
        [
            .. columns.Sku, .. columns.Name, .. columns.Category, .. columns.Date, .. columns.Time, .. columns.Currency, .. columns.Store,
            .. columns.StoreName, .. columns.Postcode, .. columns.Staff, .. columns.Receipt, .. columns.Id,
            .. mapping.SkipWhen.Keys, .. mapping.FillDown, .. mapping.Rules.RequiredFields,
        ];
        _texts = Of(texts.Except(_figures.Select(figure => figure.Figure.Name)));
        (_date, _time, _currency, _receipt) = (Of(columns.Date), Of(columns.Time), Of(columns.Currency), Of(columns.Receipt));
        _id = Of(feed.Lines is null ? [] : columns.Id);
        Mapping = _id is [] ? mapping : mapping with
        {
            Columns = columns with { Id = [WholeId] },
            OptionalColumns = [.. mapping.OptionalColumns, WholeId],
        };

        Column[] Of(IEnumerable<string> names) => [.. names.Select(name => new Column(name, feed.Lines is not null))];
    }

    /// <summary>The mapping that reads what is written.</summary>
    public Mapping Mapping { get; }

    public string? TimeOf(in Line line) => (Column.FirstText(_date, line), Column.FirstText(_time, line)) switch
    {
        (var date, null) => date,
        ({ Length: 10 } date, var time) => $"{date} {time}",
        _ => null,
    };

    public void Write(in Line line)
    {
        _json.WriteStartObject();
        foreach (Column column in _texts)
        {
            Copy(column.Name, column.In(line));
        }

        foreach ((Figure figure, bool isMoney, bool showsReturn) in _figures)
        {
            Write(figure, line, isMinor: isMoney && _feed.MinorUnits, isNegative: showsReturn && line.IsReturn);
        }

        // An item's id is often unique only within its order, and a repeated id drops a line.
        if (Column.FirstText(_id, line) is { } id && Column.FirstText(_receipt, line) is { } receipt)
        {
            _json.WriteString(WholeId, _credential.Scrub($"{receipt.Replace("/", "//")}/{(line.IsReturn ? '-' : '+')}{id}"));
        }

        _json.WriteEndObject();
        _json.Flush();
        _output.Write(_buffer.WrittenSpan);
        _output.WriteByte((byte)'\n');
        _buffer.ResetWrittenCount();
        _json.Reset();
    }

    public void Dispose() => _json.Dispose();

    private void Write(Figure figure, in Line line, bool isMinor, bool isNegative)
    {
        JsonElement lead = figure.Lead.In(line);
        if (!(isMinor || isNegative || figure.IsSum) || lead.Text() is null)
        {
            Copy(figure.Name, lead);
            return;
        }

        (decimal value, string? fault) = figure.In(line);
        if (fault is not null)
        {
            _json.WriteString(figure.Name, _credential.Scrub(fault));
            return;
        }

        int digits = isMinor ? _feed.MinorDigits ?? Figure.DigitsOf(Column.FirstText(_currency, line) ?? _feed.Mapping.Currency) : 0;
        _json.WriteNumber(figure.Name, (isNegative ? -Math.Abs(value) : value) * new decimal(1, 0, 0, isNegative: false, (byte)digits));
    }

    // A key that is missing stays so, which lets the importer tell a misspelt path from a blank value.
    private void Copy(string name, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Undefined:
                break;
            case JsonValueKind.String:
                _json.WriteString(name, _credential.Scrub(value.Decoded()));
                break;
            default:
                _json.WritePropertyName(name);
                _json.WriteRawValue(
                    value.ValueKind is JsonValueKind.Object or JsonValueKind.Array ? "{}"u8 : JsonMarshal.GetRawUtf8Value(value),
                    skipInputValidation: true);
                break;
        }
    }
}
