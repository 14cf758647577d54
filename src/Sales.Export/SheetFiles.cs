namespace Sales.Export;

/// <summary>Saves a <see cref="Sheet"/> as a file. Rows are written as they are read, so a long list takes little memory.</summary>
public static class SheetFiles
{
    /// <summary>Tells a file's format from its extension, in any letter case.</summary>
    /// <returns>The format, or null if the extension is not csv, json, xlsx or parquet.</returns>
    public static SheetFormat? FormatOf(string path) => Path.GetExtension(path)?.ToLowerInvariant() switch
    {
        ".csv" => SheetFormat.Csv,
        ".json" => SheetFormat.Json,
        ".xlsx" => SheetFormat.Xlsx,
        ".parquet" => SheetFormat.Parquet,
        _ => null,
    };

    /// <summary>The value of <c>Content-Type</c> for a download in this format.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="format"/> is no member of <see cref="SheetFormat"/>.</exception>
    public static string MediaType(this SheetFormat format) => format switch
    {
        SheetFormat.Csv => "text/csv; charset=utf-8",
        SheetFormat.Json => "application/json; charset=utf-8",
        SheetFormat.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        SheetFormat.Parquet => "application/vnd.apache.parquet",
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    /// <summary>Saves the sheet in the format of the path's extension. A file that is there is replaced only by a whole one.</summary>
    /// <exception cref="ArgumentException">The extension is not csv, json, xlsx or parquet.</exception>
    /// <exception cref="SalesException">The file cannot be written, or the format cannot hold a cell. Nothing was saved.</exception>
    /// <example>
    /// <code>
    /// await SalesQuery.Of(Measure.Revenue).By(Dimension.Day).Run(db).ToSheet().SaveAsync(workbookPath);
    /// </code>
    /// </example>
    public static async Task SaveAsync(this Sheet sheet, string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        SheetFormat format = FormatOf(path)
            ?? throw new ArgumentException($"'{path}' must end in .csv, .json, .xlsx or .parquet.", nameof(path));
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(folder))
        {
            throw new SalesException($"{path} cannot be saved, as there is no folder {folder}. Create it, or correct the path.");
        }

        string unfinished = Path.Combine(folder, $".{Path.GetRandomFileName()}.part");
        try
        {
            var file = new FileStream(unfinished, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
            await using (file.ConfigureAwait(false))
            {
                await sheet.WriteAsync(file, format, cancellationToken).ConfigureAwait(false);
            }

            File.Move(unfinished, path, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SalesException($"{path} cannot be saved: {fault.Message} Close it if it is open, or choose another path.", fault);
        }
        finally
        {
            if (File.Exists(unfinished))
            {
                File.Delete(unfinished);
            }
        }
    }

    /// <summary>Writes the sheet to a stream, and leaves the stream open. The stream must allow synchronous writes.</summary>
    /// <exception cref="SalesException">The format cannot hold a cell.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="format"/> is no member of <see cref="SheetFormat"/>.</exception>
    public static async Task WriteAsync(this Sheet sheet, Stream output, SheetFormat format, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        ArgumentNullException.ThrowIfNull(output);
        sheet = sheet with { Rows = Until(sheet.Rows, cancellationToken) };
        switch (format)
        {
            case SheetFormat.Csv:
                sheet.WriteCsv(output);
                break;
            case SheetFormat.Json:
                sheet.WriteJson(output);
                break;
            case SheetFormat.Xlsx:
                await WorkbookWriter.WriteAsync(sheet, output, WorkbookWriter.ExcelsRows, cancellationToken).ConfigureAwait(false);
                break;
            case SheetFormat.Parquet:
                await ParquetFileWriter.WriteAsync(sheet, output, cancellationToken).ConfigureAwait(false);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    private static IEnumerable<T> Until<T>(IEnumerable<T> rows, CancellationToken cancellationToken)
    {
        foreach (T row in rows)
        {
            cancellationToken.ThrowIfCancellationRequested();
            yield return row;
        }
    }
}
