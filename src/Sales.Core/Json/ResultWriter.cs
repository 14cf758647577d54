using System.Text.Json;

namespace Sales.Core;

/// <summary>The JSON of results. Names are those of the C# properties, under the app's naming policy.</summary>
internal sealed class ResultWriter(Utf8JsonWriter writer, JsonSerializerOptions options)
{
    public void Write(SalesTable table)
    {
        writer.WriteStartObject();
        writer.WriteStartArray(Named("Rows"));
        foreach (SalesRow row in table)
        {
            Write(row);
        }

        writer.WriteEndArray();
        if (table.Total is { } total)
        {
            writer.WritePropertyName(Named(nameof(table.Total)));
            Write(total);
        }

        if (table.PreviousPeriod is { } period)
        {
            Serialize(nameof(table.PreviousPeriod), period);
        }

        Serialize(nameof(table.Notices), table.Notices);
        writer.WriteEndObject();
    }

    public void Write(SalesFigures figures)
    {
        writer.WriteStartObject();
        if (figures is SalesRow row)
        {
            WriteKeys(row);
            WriteMeasures(row);
            WriteCompanions(row);
        }
        else
        {
            WriteMeasures(figures);
        }

        writer.WriteEndObject();
    }

    private void WriteKeys(SalesRow row)
    {
        writer.WriteString(Named(nameof(row.Kind)), Names.Of(row.Kind));
        foreach (Dimension dimension in row.Query.Dimensions)
        {
            writer.WriteString(Named(dimension == Dimension.Staff ? nameof(row.StaffId) : dimension.ToString()), row.Label(dimension));
        }

        if (row.LatestName is { } name)
        {
            writer.WriteString(Named(nameof(row.LatestName)), name);
        }

        if (row.IsPartPeriod)
        {
            writer.WriteBoolean(Named(nameof(row.IsPartPeriod)), true);
        }

        // An attribute's name is the user's, so it stands apart from ours and is left as it is.
        Facet[] attributes = [.. row.Query.Facets.Where(facet => facet.Attribute is not null)];
        if (attributes.Length > 0)
        {
            writer.WriteStartObject(Named("Attributes"));
            Array.ForEach(attributes, attribute => writer.WriteString(attribute.Name, row.Label(attribute)));
            writer.WriteEndObject();
        }
    }

    private void WriteMeasures(SalesFigures figures)
    {
        // The coverage says how far a cost or a margin can be trusted.
        SalesQuery query = figures.Query;
        foreach (Measure measure in query.Measures.Union([Measure.CostCoverage]).Where(query.WorksOut))
        {
            WriteNumber(measure, figures[measure]);
        }
    }

    private void WriteCompanions(SalesRow row)
    {
        if (row.Query.HasRunningTotals)
        {
            WriteEachMeasure(nameof(row.RunningTotal), row, row.RunningTotal);
        }

        if (row.Whole is not null)
        {
            WriteEachMeasure(nameof(row.Share), row, row.Share);
        }

        if (row.Previous is { } previous)
        {
            WriteEachMeasure(nameof(row.Previous), row, measure => previous[measure]);
            WriteEachMeasure(nameof(row.Change), row, row.Change);
            WriteEachMeasure(nameof(row.PercentChange), row, row.PercentChange);
        }
    }

    private void WriteEachMeasure(string name, SalesRow row, Func<Measure, decimal?> valueOf)
    {
        writer.WriteStartObject(Named(name));
        foreach (Measure measure in row.Query.Measures)
        {
            WriteNumber(measure, valueOf(measure));
        }

        writer.WriteEndObject();
    }

    private void WriteNumber(Measure measure, decimal? value)
    {
        writer.WritePropertyName(Named(measure.ToString()));
        if (value is { } number)
        {
            writer.WriteNumberValue(number);
        }
        else
        {
            writer.WriteNullValue();
        }
    }

    private void Serialize<T>(string name, T value)
    {
        writer.WritePropertyName(Named(name));
        JsonSerializer.Serialize(writer, value, options);
    }

    private string Named(string name) => options.PropertyNamingPolicy?.ConvertName(name) ?? name;
}
