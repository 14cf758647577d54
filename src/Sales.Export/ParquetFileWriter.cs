using Parquet;
using Parquet.Schema;

namespace Sales.Export;

/// <summary>Writes a sheet as a Parquet file, a group of rows at a time.</summary>
internal static class ParquetFileWriter
{
    // A group is held whole until it is written.
    private const int RowsInGroup = 20_000;

    private const int Digits = 28;
    private const int PlacesOfAmounts = 4;
    private const int PlacesOfRatios = 10;

    public static async Task WriteAsync(Sheet sheet, Stream output, CancellationToken cancellationToken)
    {
        DataField[] fields = [.. sheet.Columns.Select(FieldOf)];
        var schema = new ParquetSchema(fields);
        ParquetWriter file = await ParquetWriter.CreateAsync(schema, output, cancellationToken: cancellationToken).ConfigureAwait(false);
        await using (file.ConfigureAwait(false))
        {
            foreach (IReadOnlyList<object?>[] rows in sheet.Rows.Chunk(RowsInGroup))
            {
                using ParquetRowGroupWriter group = file.CreateRowGroup();
                foreach ((int index, SheetColumn column) in sheet.Columns.Index())
                {
                    await WriteColumnAsync(group, fields[index], column, rows.Select(row => row[index])).ConfigureAwait(false);
                }
            }
        }
    }

    private static DataField FieldOf(SheetColumn column) => column switch
    {
        { Time: SheetTime.Date } => new DateTimeDataField(column.Name, DateTimeFormat.Date, isNullable: true),
        { Time: SheetTime.Utc } =>
            new DateTimeDataField(column.Name, DateTimeFormat.Timestamp, isAdjustedToUTC: true, DateTimeTimeUnit.Millis, isNullable: true),
        { Time: SheetTime.TimeOfDay } =>
            new TimeDataField(column.Name, TimeUnitPrecision.Millis, isNullable: true) { IsAdjustedToUtc = false },
        { IsFlag: true } => new DataField<bool?>(column.Name),
        { IsWhole: true } => new DataField<long?>(column.Name),
        { Kind: not null } => new DecimalDataField(column.Name, Digits, PlacesOf(column), isNullable: true),
        _ => new DataField<string?>(column.Name, nullable: true),
    };

    private static Task WriteColumnAsync(ParquetRowGroupWriter group, DataField field, SheetColumn column, IEnumerable<object?> cells)
    {
        return column switch
        {
            { Time: SheetTime.TimeOfDay } => Write(cell => (int?)column.TimeIn(cell)?.TimeOfDay.TotalMilliseconds),
            { Time: not null } => Write(column.TimeIn),
            { IsFlag: true } => Write(cell => (bool?)cell),
            { IsWhole: true } => Write(cell => (long?)(decimal?)cell),
            { Kind: not null } => Write(cell => Rounded((decimal?)cell, PlacesOf(column))),
            _ => group.WriteAsync(field, cells.Cast<string?>().ToArray()),
        };

        Task Write<T>(Func<object?, T?> valueOf)
            where T : struct => group.WriteAsync<T>(field, cells.Select(valueOf).ToArray().AsMemory());
    }

    private static int PlacesOf(SheetColumn column) =>
        column.Kind is MeasureKind.Money or MeasureKind.Number ? PlacesOfAmounts : PlacesOfRatios;

    private static decimal? Rounded(decimal? number, int places) =>
        number is { } value ? decimal.Round(value, places, MidpointRounding.AwayFromZero) : null;
}
