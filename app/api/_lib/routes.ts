import * as account from "@/app/api/v1/admin/accounts/[address]/route";
import * as activity from "@/app/api/v1/admin/accounts/[address]/activity/route";
import * as advice from "@/app/api/v1/admin/accounts/[address]/advice/route";
import * as banner from "@/app/api/v1/admin/accounts/[address]/banner/route";
import * as simulate from "@/app/api/v1/admin/accounts/[address]/simulate/route";
import * as verifyPassword from "@/app/api/v1/admin/accounts/[address]/verify-password/route";
import * as importFile from "@/app/api/v1/admin/import/route";
import * as metrics from "@/app/api/v1/admin/metrics/route";
import * as policy from "@/app/api/v1/admin/policy/route";
import * as recoveries from "@/app/api/v1/recoveries/route";
import * as recovery from "@/app/api/v1/recovery/route";
import * as password from "@/app/api/v1/recovery/password/route";
import * as answer from "@/app/api/v1/recovery/tasks/[id]/answer/route";
import * as challenge from "@/app/api/v1/recovery/tasks/[id]/challenge/route";
import * as unlock from "@/app/api/v1/recovery/unlock/route";
import * as vouch from "@/app/api/v1/vouch/[token]/route";
import type { Routes } from "./openapi";

/** What the OpenAPI document describes. A test fails when a route is missing here. */
export const ROUTES: Routes = {
  "/recoveries": recoveries,
  "/recovery": recovery,
  "/recovery/password": password,
  "/recovery/tasks/{id}/answer": answer,
  "/recovery/tasks/{id}/challenge": challenge,
  "/recovery/unlock": unlock,
  "/vouch/{token}": vouch,
  "/admin/accounts/{address}": account,
  "/admin/accounts/{address}/activity": activity,
  "/admin/accounts/{address}/advice": advice,
  "/admin/accounts/{address}/banner": banner,
  "/admin/accounts/{address}/simulate": simulate,
  "/admin/accounts/{address}/verify-password": verifyPassword,
  "/admin/import": importFile,
  "/admin/metrics": metrics,
  "/admin/policy": policy,
};
