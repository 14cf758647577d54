namespace Sales.Core;

/// <summary>The source names of the daily feeds. A mapping cannot use them.</summary>
public static class DailySources
{
    /// <summary>The sales in <c>sales_one_data.json</c>.</summary>
    public const string One = "sales-one";

    /// <summary>The sales in <c>sales_two_data.csv</c>.</summary>
    public const string Two = "sales-two";

    /// <summary>The sales of both files as the Python tool stored them, with nothing to tell the two apart.</summary>
    public const string PythonTool = "python-tool";
}
