using System.Globalization;
using System.Text.Json;

namespace Sales.Import.Nested;

/// <summary>Finds the lines of a record, by a mapping's <c>lines</c>, <c>returns</c> and <c>amount_refund</c>.</summary>
internal sealed class OrderLines(Mapping mapping)
{
    private readonly JsonPath? _lines = PathOf(mapping.Lines);
    private readonly JsonPath? _returns = PathOf(mapping.Returns);
    private readonly JsonPath? _amountRefund = PathOf(mapping.AmountRefund);

    /// <summary>Why a record's lines cannot be trusted to be all there, to follow the name of its file or page. Null if they can.</summary>
    public string? FaultOf(JsonElement record)
    {
        if (record.ValueKind != JsonValueKind.Object)
        {
            return "has a record that is not an object. Give records the path of the list of sales or orders.";
        }

        if (_lines is null)
        {
            return null;
        }

        if ((SignOfMore(record, _lines) ?? SignOfMore(record, _returns)) is { } sign)
        {
            return $"has an order whose lines are cut short, as {Wording.Quote(sign)} shows. " +
                "Ask the API for more lines of each order, as with a larger first: in GraphQL.";
        }

        if (!mapping.OmitsEmpty && !_lines.IsIn(record) && Of(record).Count == 0)
        {
            return $"has an order with nothing at {Wording.Quote(mapping.Lines!)}: it {record.Shape()}. " +
                "Correct lines or, if the API leaves out empty lists, set omits_empty.";
        }

        return null;
    }

    public List<NestedLine> Of(JsonElement record)
    {
        if (_lines is null)
        {
            return [new(record, record, NestedLineKind.Sale)];
        }

        List<NestedLine> lines = [.. _lines.AllIn(record).Select(item => new NestedLine(record, item, NestedLineKind.Sale))];
        if (_returns is not null)
        {
            lines.AddRange(_returns.AllIn(record).Select(item => new NestedLine(record, item, NestedLineKind.Return)));
        }

        if (lines.Count == 0 && _amountRefund is not null && HoldsMoney(_amountRefund.In(record)))
        {
            var holder = new JsonPath(string.Join('.', _amountRefund.Steps.SkipLast(1)));
            lines.Add(new(record, holder.In(record), NestedLineKind.AmountRefund));
        }

        return lines;
    }

    private static JsonPath? PathOf(string? text) => text is null ? null : new(text);

    private static bool HoldsMoney(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            return value.EnumerateObject().Any(property => HoldsMoney(property.Value));
        }

        return decimal.TryParse(value.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount) && amount != 0;
    }

    // An API that pages an order's lines wraps their list in an object, as in {"nodes": [...], "pageInfo": {...}}.
    private static string? SignOfMore(JsonElement parent, JsonPath? path, int step = 0)
    {
        if (path is null || step >= path.Steps.Count - 1)
        {
            return null;
        }

        string key = path.Steps[step];
        if (parent.ValueKind != JsonValueKind.Object || !parent.TryGetProperty(key, out JsonElement child))
        {
            return null;
        }

        string? sign = null;
        if (child.ValueKind == JsonValueKind.Array)
        {
            sign = child.EnumerateArray().Select(item => SignOfMore(item, path, step + 1)).FirstOrDefault(found => found is not null);
        }
        else if (child.ValueKind == JsonValueKind.Object && child.TryGetProperty(path.Steps[step + 1], out JsonElement list))
        {
            sign = list.ValueKind == JsonValueKind.Array ? MorePages.SignIn(child, list.GetArrayLength())?.Path : null;
            sign ??= SignOfMore(child, path, step + 1);
        }

        return sign is null ? null : $"{key}.{sign}";
    }
}
