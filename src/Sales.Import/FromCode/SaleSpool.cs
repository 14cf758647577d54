using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Sales.Import.FromCode;

/// <summary>
/// Holds an app's sales as a file of JSON Lines, with the mapping that reads it. They then take the very path of any other load,
/// and a rejected one has a text to keep. The keys are the names of the properties, so that problems name those.
/// </summary>
internal sealed class SaleSpool : IDisposable
{
    private const string FileName = "sales from code";
    private const int MostInMemory = 1 << 20;

    private static readonly MappingColumns Columns = new()
    {
        Store = [nameof(NewSale.Store)],
        Sku = [nameof(NewSale.Sku)],
        Total = [nameof(NewSale.SoldFor)],
        Date = [nameof(NewSale.SoldAt)],
        Id = [nameof(NewSale.Id)],
        Receipt = [nameof(NewSale.Receipt)],
        Quantity = [nameof(NewSale.Quantity)],
        Discount = [nameof(NewSale.Discount)],
        Tax = [nameof(NewSale.Tax)],
        Cost = [nameof(NewSale.Cost)],
        Staff = [nameof(NewSale.StaffId)],
        Name = [nameof(NewSale.Name)],
        Category = [nameof(NewSale.Category)],
        Postcode = [nameof(NewSale.Postcode)],
    };

    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly Utf8JsonWriter _json;

    // Attributes are keyed by number, as a name of the app's could be taken for one of ours, or for a path.
    private readonly Dictionary<string, string> _attributeKeys = new(StringComparer.OrdinalIgnoreCase);
    private FileStream? _overflow;

    public SaleSpool() => _json = new(_buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public void Add(NewSale sale)
    {
        Write(sale);
        _json.Flush();
        _json.Reset();
        _buffer.Write("\n"u8);
        if (_buffer.WrittenCount > MostInMemory)
        {
            MoveToDisk();
        }
    }

    public Mapping MappingFor(SaleSource source) => new()
    {
        Source = source.Name,
        Currency = source.Currency,
        TimeZone = source.TimeZone,
        DayStarts = source.DayStarts,
        PricesIncludeTax = source.PricesIncludeTax,
        DecimalMark = '.',
        DateOrder = DateOrder.Ymd,
        Columns = Columns,
        Attributes = _attributeKeys.ToDictionary(attribute => attribute.Key, IReadOnlyList<string> (attribute) => [attribute.Value]),
    };

    public FeedFile Finish()
    {
        if (_overflow is null)
        {
            byte[] lines = _buffer.WrittenCount == 0 ? [.. "[]"u8] : _buffer.WrittenSpan.ToArray();
            return FeedFile.FromStream(new MemoryStream(lines), FileName);
        }

        MoveToDisk();
        _overflow.Position = 0;
        return FeedFile.FromStream(_overflow, FileName);
    }

    public void Dispose()
    {
        _json.Dispose();
        _overflow?.Dispose();
    }

    private void Write(NewSale sale)
    {
        _json.WriteStartObject();
        _json.WriteString(nameof(sale.Store), sale.Store);
        _json.WriteString(nameof(sale.Sku), sale.Sku.Value);
        _json.WriteNumber(nameof(sale.SoldFor), sale.SoldFor);
        _json.WriteString(nameof(sale.SoldAt), sale.IsTimeKnown ? $"{sale.SoldAt:O}" : $"{DateOnly.FromDateTime(sale.SoldAt.Date):O}");
        _json.WriteString(nameof(sale.Id), sale.Id);
        _json.WriteString(nameof(sale.Receipt), sale.Receipt);
        _json.WriteNumber(nameof(sale.Quantity), sale.Quantity);
        _json.WriteNumber(nameof(sale.Discount), sale.Discount);
        WriteAmount(nameof(sale.Tax), sale.Tax);
        WriteAmount(nameof(sale.Cost), sale.Cost);
        _json.WriteString(nameof(sale.StaffId), sale.StaffId.Value);
        _json.WriteString(nameof(sale.Name), sale.Name);
        _json.WriteString(nameof(sale.Category), sale.Category);
        _json.WriteString(nameof(sale.Postcode), sale.Postcode);
        foreach ((string name, string text) in sale.Attributes)
        {
            _json.WriteString(KeyOf(name), text);
        }

        _json.WriteEndObject();
    }

    private void WriteAmount(string name, decimal? amount)
    {
        if (amount is { } known)
        {
            _json.WriteNumber(name, known);
        }
        else
        {
            _json.WriteNull(name);
        }
    }

    private string KeyOf(string attribute)
    {
        if (!_attributeKeys.TryGetValue(attribute, out string? key))
        {
            key = Invariant($"Attribute{_attributeKeys.Count + 1}");
            _attributeKeys.Add(attribute, key);
        }

        return key;
    }

    private void MoveToDisk()
    {
        try
        {
            _overflow ??= TemporaryFile.Create();
            _overflow.Write(_buffer.WrittenSpan);
            _buffer.ResetWrittenCount();
        }
        catch (IOException fault)
        {
            throw new SalesImportException(
                $"The sales could not be held in a temporary file: {fault.Message}", $"Make room in {Path.GetTempPath()}.", fault);
        }
    }
}
