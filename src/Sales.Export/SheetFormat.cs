namespace Sales.Export;

/// <summary>A form of file that a sheet can be saved in. Each is named for its extension.</summary>
public enum SheetFormat
{
    /// <summary>UTF-8 text with a header. Text that a spreadsheet would run gets an apostrophe.</summary>
    Csv,

    /// <summary>An array of objects.</summary>
    Json,

    /// <summary>An Excel workbook. Rows past Excel's limit carry on in further worksheets.</summary>
    Xlsx,

    /// <summary>Apache Parquet, with money as exact decimals.</summary>
    Parquet,
}
