using OxyPlot;

namespace Sales.Web.Dashboard;

/// <summary>
/// Writes a plot as SVG whose positions across are percentages, so it fits any screen without shrinking its text.
/// OxyPlot's own exporter has a fixed width, and style attributes that the content security policy forbids.
/// </summary>
internal sealed class FluidSvg : ClippingRenderContext
{
    private const double Width = 1000;

    private readonly List<Html?> _shapes = [];

    public static IEnumerable<Html?> Render(IPlotModel model, double height)
    {
        var svg = new FluidSvg { RendersToScreen = false };
        model.Update(updateData: true);
        model.Render(svg, new(0, 0, Width, height));
        return svg._shapes;
    }

    public override void DrawRectangle(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        _shapes.Add(Html.If(fill.IsVisible(), $"""
            <rect x="{Across(rect.Left)}" y="{rect.Top}" width="{Across(rect.Width)}" height="{rect.Height}" rx="3" fill="{Paint(fill)}"/>
            """));

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        _shapes.Add($"""<circle cx="{Across(rect.Center.X)}" cy="{rect.Center.Y}" r="{rect.Height / 2}" fill="{Paint(fill)}"/>""");

    // A polyline cannot take percentages, so each of its segments is a line.
    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) =>
        _shapes.AddRange(points.Zip(points.Skip(1), (from, to) => Html.Of($"""
            <line x1="{Across(from.X)}" y1="{from.Y}" x2="{Across(to.X)}" y2="{to.Y}" stroke="{Paint(stroke)}" stroke-width="{thickness}"/>
            """)));

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) => throw new NotSupportedException("A polygon cannot take percentages.");

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        string anchor = halign switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Right => "end",
            _ => "middle",
        };

        // SVG places text by its baseline, which lies this many font sizes below the point.
        double drop = valign switch
        {
            VerticalAlignment.Top => 1,
            VerticalAlignment.Middle => 0.35,
            _ => 0,
        };
        double baseline = p.Y + (fontSize * drop);
        _shapes.Add($"""<text x="{Across(p.X)}" y="{baseline}" text-anchor="{anchor}" fill="{Paint(fill)}">{text}</text>""");
    }

    // The margins are fixed, so a rough size will do.
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(text.Length * fontSize / 2, fontSize);

    // The axes span all the data, so nothing needs clipping.
    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static Html Across(double x) => $"{100 * x / Width}%";

    private static string Paint(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
}
