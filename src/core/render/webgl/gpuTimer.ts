interface TimerExtension {
  TIME_ELAPSED_EXT: number;
  GPU_DISJOINT_EXT: number;
}

/** Times frames on the GPU where the browser allows it, by queries (twgl has none). One is in flight at a time, never waited for. */
export class GpuTimer {
  ms: number | null = null;
  private readonly extension: TimerExtension | null;
  private query: WebGLQuery | null = null;
  private open = false;

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.extension = gl.getExtension('EXT_disjoint_timer_query_webgl2') as TimerExtension | null;
  }

  begin(): void {
    const { gl, extension, query } = this;
    if (!extension) return;
    if (query) {
      if (!gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE)) return;
      if (!gl.getParameter(extension.GPU_DISJOINT_EXT)) this.ms = gl.getQueryParameter(query, gl.QUERY_RESULT) / 1e6;
    }
    gl.beginQuery(extension.TIME_ELAPSED_EXT, (this.query ??= gl.createQuery()));
    this.open = true;
  }

  end(): void {
    if (this.open) this.gl.endQuery(this.extension!.TIME_ELAPSED_EXT);
    this.open = false;
  }
}
