using System.Linq;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sales.Data.Postgres.Migrations
{
    internal sealed partial class Format2
    {
        private static void ReplaceSummaries(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable("SummaryByStore");
            migrationBuilder.DropTable("SummaryByStaff");
            migrationBuilder.DropTable("SummaryBySku");
            migrationBuilder.DropTable("SummaryByStoreSku");
            migrationBuilder.DropTable("SummaryByStaffSku");

            CreateSummary(migrationBuilder, "SummaryByStore", "StoreId", "Discounted", "Refunded");
            CreateSummary(migrationBuilder, "SummaryByImport", "ImportId");
            CreateSummary(migrationBuilder, "SummaryByAttributes", "AttributesId", "StoreId");
            CreateSummary(migrationBuilder, "SummaryByStaff", "StaffId");
            CreateSummary(migrationBuilder, "SummaryByStoreStaff", "StoreId", "StaffId");
            CreateSummary(migrationBuilder, "SummaryByHour", "Weekday", "Hour");
            CreateSummary(migrationBuilder, "SummaryOfReceipts", "StoreId");
            CreateSummary(migrationBuilder, "SummaryByCategory", "StoreId", "CategoryId");
            CreateSummary(migrationBuilder, "SummaryByProduct", "SKU", "NameId", "CategoryId");
            CreateSummary(migrationBuilder, "SummaryBySku", "SKU");
            CreateSummary(migrationBuilder, "SummaryByStoreSku", "StoreId", "SKU");
            CreateSummary(migrationBuilder, "SummaryByStaffSku", "StaffId", "SKU");

            // With every day marked, queries read the sales until the summaries have been filled.
            migrationBuilder.Sql("""INSERT INTO "StaleDays" ("BusinessDate", "StoreId") SELECT DISTINCT "BusinessDate", 0 FROM "Sales";""");
        }

        private static void CreateSummary(MigrationBuilder migrationBuilder, string name, params string[] keys) => migrationBuilder.Sql($"""
            CREATE TABLE "{name}" (
                "Grain" integer NOT NULL,
                "Date" date NOT NULL,
                {string.Join(", ", keys.Select(key => $"\"{key}\" {(key is "SKU" or "StaffId" ? "text COLLATE \"C\"" : "integer")} NOT NULL"))},
                "Count" bigint NOT NULL,
                "Units" bigint NOT NULL,
                "Revenue" bigint NOT NULL,
                "ListValue" bigint NOT NULL,
                "Refunds" bigint NOT NULL,
                "CostedCount" bigint NOT NULL,
                "CostedRevenue" bigint NOT NULL,
                "Cost" bigint NOT NULL,
                "CostedUnits" bigint NOT NULL,
                "TaxedCount" bigint NOT NULL,
                "Tax" bigint NOT NULL,
                CONSTRAINT "PK_{name}" PRIMARY KEY ("Grain", "Date", "{string.Join("\", \"", keys)}")
            );
            """);
    }
}
