import { api } from "../api/client";

export async function readLink(id: string, asOf?: string, signal?: AbortSignal) {
  const { data, response } = await api.GET("/api/v1/links/{id}", { params: { path: { id }, query: { asOf } }, signal });
  return { link: data!, version: response.headers.get("ETag")! };
}
