using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sales.Data.Sqlite.Migrations
{
    internal sealed partial class Format2
    {
        private static void ReplaceSummaries(MigrationBuilder migrationBuilder)
        {
            foreach (string table in new[] { "Store", "Staff", "Sku", "StoreSku", "StaffSku" })
            {
                foreach (string sum in new[] { "CostedUnits", "TaxedCount", "Tax" })
                {
                    migrationBuilder.Sql($"""ALTER TABLE "SummaryBy{table}" ADD "{sum}" INTEGER NOT NULL DEFAULT 0;""");
                }
            }
        }
    }
}
